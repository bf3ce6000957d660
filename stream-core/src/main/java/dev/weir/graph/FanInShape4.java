package dev.weir.graph;

import java.util.Arrays;

/** Four inlets, each of its own type, and one outlet. */
public final class FanInShape4<T0, T1, T2, T3, O> extends FanInShape<O> {
  /** New ports, whose names start with {@code name}. */
  public FanInShape4(String name) {
    super(name, 4);
  }

  /** A shape of these ports. */
  public FanInShape4(Inlet<T0> in0, Inlet<T1> in1, Inlet<T2> in2, Inlet<T3> in3, Outlet<O> out) {
    super(Arrays.asList(in0, in1, in2, in3), out);
  }

  private FanInShape4(FanInShape4<T0, T1, T2, T3, O> original) {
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

  /** The third inlet. */
  public Inlet<T2> in2() {
    return inlet(2);
  }

  /** The fourth inlet. */
  public Inlet<T3> in3() {
    return inlet(3);
  }

  @Override
  public FanInShape4<T0, T1, T2, T3, O> deepCopy() {
    return new FanInShape4<>(this);
  }
}
