package dev.weir.graph;

import java.util.List;

/** The base of a shape of your own. */
public abstract class AbstractShape extends Shape {
  /** For subclasses. */
  protected AbstractShape() {}

  /** The inlets, always in the same order. */
  public abstract List<Inlet<?>> allInlets();

  /** The outlets, always in the same order. */
  public abstract List<Outlet<?>> allOutlets();

  @Override
  public final List<Inlet<?>> getInlets() {
    return allInlets();
  }

  @Override
  public final List<Outlet<?>> getOutlets() {
    return allOutlets();
  }
}
