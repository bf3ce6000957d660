package dev.weir.graph;

import java.util.Arrays;

/** One inlet and three outlets, each of its own type. */
public final class FanOutShape3<I, O0, O1, O2> extends FanOutShape<I> {
  /** New ports, whose names start with {@code name}. */
  public FanOutShape3(String name) {
    super(name, 3);
  }

  /** A shape of these ports. */
  public FanOutShape3(Inlet<I> in, Outlet<O0> out0, Outlet<O1> out1, Outlet<O2> out2) {
    super(in, Arrays.asList(out0, out1, out2));
  }

  private FanOutShape3(FanOutShape3<I, O0, O1, O2> original) {
    super(original);
  }

  /** The first outlet. */
  public Outlet<O0> out0() {
    return outlet(0);
  }

  /** The second outlet. */
  public Outlet<O1> out1() {
    return outlet(1);
  }

  /** The third outlet. */
  public Outlet<O2> out2() {
    return outlet(2);
  }

  @Override
  public FanOutShape3<I, O0, O1, O2> deepCopy() {
    return new FanOutShape3<>(this);
  }
}
