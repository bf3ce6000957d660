package dev.weir.graph;

import dev.weir.internal.util.Elements;
import java.util.List;

/** Any ports, without their types. */
public final class AmorphousShape extends Shape {
  private final List<Inlet<?>> inlets;
  private final List<Outlet<?>> outlets;

  /** A shape of these ports, in this order. The lists are copied. */
  public AmorphousShape(List<? extends Inlet<?>> inlets, List<? extends Outlet<?>> outlets) {
    this.inlets = Elements.copyOf(inlets, "inlets");
    this.outlets = Elements.copyOf(outlets, "outlets");
  }

  @Override
  public List<Inlet<?>> getInlets() {
    return inlets;
  }

  @Override
  public List<Outlet<?>> getOutlets() {
    return outlets;
  }

  @Override
  public AmorphousShape deepCopy() {
    return new AmorphousShape(Ports.copyInlets(inlets), Ports.copyOutlets(outlets));
  }
}
