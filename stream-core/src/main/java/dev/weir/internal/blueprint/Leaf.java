package dev.weir.internal.blueprint;

import dev.weir.graph.Attributes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One stage. The engine has a subclass for each kind that it can run. */
public abstract non-sealed class Leaf extends Node {
  private final @Nullable String site;

  protected Leaf(int inlets, int outlets, boolean plainStep, @Nullable String site) {
    super(inlets, outlets, plainStep ? 1 : 0);
    this.site = site;
  }

  /** What kind of stage this is, such as {@code map}. */
  public abstract String operator();

  /** Such as {@code map in 'orders/parse' at Orders.java:42}. */
  public final String describe(Attributes attributes) {
    StringBuilder text = new StringBuilder(operator());
    List<Attributes.Name> names = attributes.getAttributeList(Attributes.Name.class);
    for (int i = names.size() - 1; i >= 0; i--) {
      text.append(i == names.size() - 1 ? " in '" : "/").append(names.get(i).name());
    }
    if (!names.isEmpty()) {
      text.append('\'');
    }
    return site == null ? text.toString() : text + " at " + site;
  }
}
