package dev.weir.graph;

import dev.weir.internal.util.Arguments;

/** A port through which elements enter a graph. Two ports are equal only if they are the same. */
public final class Inlet<T> {
  private final String name;

  private Inlet(String name) {
    this.name = name;
  }

  /** A new port. The name appears in error messages. */
  public static <T> Inlet<T> create(String name) {
    return new Inlet<>(Arguments.notNull(name, "name"));
  }

  /** Another port with the same name. */
  public Inlet<T> carbonCopy() {
    return new Inlet<>(name);
  }

  @Override
  public String toString() {
    return name;
  }
}
