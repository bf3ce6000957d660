package dev.weir.graph;

import dev.weir.internal.util.Arguments;

/** A port through which elements leave a graph. Two ports are equal only if they are the same. */
public final class Outlet<T> {
  private final String name;

  private Outlet(String name) {
    this.name = name;
  }

  /** A new port. The name appears in error messages. */
  public static <T> Outlet<T> create(String name) {
    return new Outlet<>(Arguments.notNull(name, "name"));
  }

  /** Another port with the same name. */
  public Outlet<T> carbonCopy() {
    return new Outlet<>(name);
  }

  @Override
  public String toString() {
    return name;
  }
}
