package dev.weir.graph;

import java.util.Arrays;

/** Two inlets, each of its own type, and one outlet. */
public final class FanInShape2<T0, T1, O> extends FanInShape<O> {
  /** New ports, whose names start with {@code name}. */
  public FanInShape2(String name) {
    super(name, 2);
  }

  /** A shape of these ports. */
  public FanInShape2(Inlet<T0> in0, Inlet<T1> in1, Outlet<O> out) {
    super(Arrays.asList(in0, in1), out);
  }

  private FanInShape2(FanInShape2<T0, T1, O> original) {
    super(original);
  }

  /** The first inlet. */
  public Inlet<T0> in0() {
    return inlet(0);
  }

  /** The second inlet. */
  public Inlet<T1> in1() {
    return inlet(1);
  }

  @Override
  public FanInShape2<T0, T1, O> deepCopy() {
    return new FanInShape2<>(this);
  }
}
