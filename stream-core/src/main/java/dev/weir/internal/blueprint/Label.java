package dev.weir.internal.blueprint;

import dev.weir.graph.Attributes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a stage is called.
 *
 * @param names those of the graphs that it is in, outermost first
 */
public record Label(String operator, List<String> names, @Nullable String site) {
  public static Label of(String operator, Attributes attributes, @Nullable String site) {
    List<String> names = new ArrayList<>();
    for (Attributes.Name name : attributes.getAttributeList(Attributes.Name.class)) {
      names.add(0, name.name());
    }
    return new Label(operator, List.copyOf(names), site);
  }

  /** For a box in a diagram. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>(List.of(operator));
    if (!names.isEmpty()) {
      lines.add("'" + names.get(names.size() - 1) + "'");
    }
    if (site != null) {
      lines.add(site);
    }
    return lines;
  }

  /** Such as {@code map in 'orders/parse' at Orders.java:42}. */
  @Override
  public String toString() {
    return operator
        + (names.isEmpty() ? "" : " in '" + String.join("/", names) + "'")
        + (site == null ? "" : " at " + site);
  }
}
