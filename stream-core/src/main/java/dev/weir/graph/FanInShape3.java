package dev.weir.graph;

import java.util.Arrays;

/** Three inlets, each of its own type, and one outlet. */
public final class FanInShape3<T0, T1, T2, O> extends FanInShape<O> {
  /** New ports, whose names start with {@code name}. */
  public FanInShape3(String name) {
    super(name, 3);
  }

  /** A shape of these ports. */
  public FanInShape3(Inlet<T0> in0, Inlet<T1> in1, Inlet<T2> in2, Outlet<O> out) {
    super(Arrays.asList(in0, in1, in2), out);
  }

  private FanInShape3(FanInShape3<T0, T1, T2, O> original) {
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

  @Override
  public FanInShape3<T0, T1, T2, O> deepCopy() {
    return new FanInShape3<>(this);
  }
}
