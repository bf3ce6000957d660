package dev.weir.graph;

import java.util.List;

/** The open ports of a graph, in a fixed order. Extend {@link AbstractShape} for a new kind. */
public abstract class Shape {
  Shape() {}

  /** The inlets, always in the same order. */
  public abstract List<Inlet<?>> getInlets();

  /** The outlets, always in the same order. */
  public abstract List<Outlet<?>> getOutlets();

  /** A shape of the same class, with a carbon copy of each port in the same position. */
  public abstract Shape deepCopy();

  @Override
  public String toString() {
    return getClass().getSimpleName() + "(" + getInlets() + " -> " + getOutlets() + ")";
  }
}
