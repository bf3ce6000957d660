package dev.weir.internal.blueprint;

import dev.weir.graph.Attributes;
import org.jspecify.annotations.Nullable;

/** One stage. The engine has a subclass for each kind that it can run. */
public abstract non-sealed class Leaf extends Node {
  /** See {@link Node#simple} and {@link Node#plainSteps}. */
  public enum Kind {
    SIMPLE_STEP,
    STEP,
    OTHER
  }

  @SuppressWarnings("FieldCanBeFinal") // As the fields of Node.
  private @Nullable String site;

  protected Leaf(int inlets, int outlets, Kind kind, @Nullable String site) {
    super(inlets, outlets, kind == Kind.OTHER ? 0 : 1, kind == Kind.SIMPLE_STEP);
    this.site = site;
  }

  /** What kind of stage this is, such as {@code map}. */
  public abstract String operator();

  /** Whether it is the flow that does nothing, which no picture shows. */
  public boolean isWire() {
    return false;
  }

  /** Whether elements from an inlet leave only through the outlet with the same number. */
  public boolean hasLanes() {
    return false;
  }

  public final Label label(Attributes attributes) {
    return Label.of(operator(), attributes, site);
  }

  /** The label, for a message. */
  public final String describe(Attributes attributes) {
    return label(attributes).toString();
  }
}
