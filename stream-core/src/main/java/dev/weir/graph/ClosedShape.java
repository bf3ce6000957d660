package dev.weir.graph;

import java.util.List;

/** No open port: the shape of a graph that can run. */
public final class ClosedShape extends Shape {
  private static final ClosedShape INSTANCE = new ClosedShape();

  private ClosedShape() {}

  /** The only instance. */
  public static ClosedShape getInstance() {
    return INSTANCE;
  }

  @Override
  public List<Inlet<?>> getInlets() {
    return List.of();
  }

  @Override
  public List<Outlet<?>> getOutlets() {
    return List.of();
  }

  @Override
  public ClosedShape deepCopy() {
    return this;
  }
}
