package dev.weir.graph;

import dev.weir.internal.util.Arguments;
import java.util.List;

/** One inlet and one outlet. */
public final class FlowShape<I, O> extends Shape {
  private final Inlet<I> in;
  private final Outlet<O> out;

  /** A shape of these ports. */
  public FlowShape(Inlet<I> in, Outlet<O> out) {
    this.in = Arguments.notNull(in, "in");
    this.out = Arguments.notNull(out, "out");
  }

  /** The same as the constructor. */
  public static <I, O> FlowShape<I, O> of(Inlet<I> in, Outlet<O> out) {
    return new FlowShape<>(in, out);
  }

  /** The inlet. */
  public Inlet<I> in() {
    return in;
  }

  /** The outlet. */
  public Outlet<O> out() {
    return out;
  }

  @Override
  public List<Inlet<?>> getInlets() {
    return List.of(in);
  }

  @Override
  public List<Outlet<?>> getOutlets() {
    return List.of(out);
  }

  @Override
  public FlowShape<I, O> deepCopy() {
    return new FlowShape<>(in.carbonCopy(), out.carbonCopy());
  }
}
