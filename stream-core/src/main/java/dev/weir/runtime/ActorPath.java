package dev.weir.runtime;

import dev.weir.internal.util.Arguments;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Where an actor lives: its system's address, and the names from the root down to it.
 *
 * @param address such as {@code weir://orders}
 * @param elements the names below the root; none is empty or holds a slash
 * @serial exclude
 */
@SuppressWarnings("InvalidBlockTag") // Without @serial, doclint wants comments on its fields.
public record ActorPath(String address, List<String> elements)
    implements Comparable<ActorPath>, Serializable {

  /** Copies the names, and refuses a malformed address or name. */
  public ActorPath {
    if (!Arguments.notNull(address, "address").contains("://")) {
      throw new IllegalArgumentException(
          "address must look like weir://orders, but is '" + address + "'");
    }
    elements = List.copyOf(elements);
    for (String name : elements) {
      if (name.isEmpty() || name.contains("/")) {
        throw new IllegalArgumentException(
            "An actor's name must not be empty or hold a slash, but is '" + name + "'");
      }
    }
  }

  /** The root of the local system with this name. */
  public static ActorPath root(String systemName) {
    return new ActorPath("weir://" + Arguments.notNull(systemName, "systemName"), List.of());
  }

  /** The path of the child with this name. */
  public ActorPath child(String name) {
    List<String> longer = new ArrayList<>(elements);
    longer.add(Arguments.notNull(name, "name"));
    return new ActorPath(address, longer);
  }

  /** The path one level up. The root is its own parent. */
  public ActorPath parent() {
    return elements.isEmpty()
        ? this
        : new ActorPath(address, elements.subList(0, elements.size() - 1));
  }

  /** The last name, or {@code /} for the root. */
  public String name() {
    return elements.isEmpty() ? "/" : elements.get(elements.size() - 1);
  }

  @Override
  public int compareTo(ActorPath other) {
    return toString().compareTo(other.toString());
  }

  @Override
  public String toString() {
    return address + "/" + String.join("/", elements);
  }
}
