package dev.weir.graph;

import java.util.Arrays;

/** One inlet and four outlets, each of its own type. */
public final class FanOutShape4<I, O0, O1, O2, O3> extends FanOutShape<I> {
  /** New ports, whose names start with {@code name}. */
  public FanOutShape4(String name) {
    super(name, 4);
  }

  /** A shape of these ports. */
  public FanOutShape4(
      Inlet<I> in, Outlet<O0> out0, Outlet<O1> out1, Outlet<O2> out2, Outlet<O3> out3) {
    super(in, Arrays.asList(out0, out1, out2, out3));
  }

  private FanOutShape4(FanOutShape4<I, O0, O1, O2, O3> original) {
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

  /** The fourth outlet. */
  public Outlet<O3> out3() {
    return outlet(3);
  }

  @Override
  public FanOutShape4<I, O0, O1, O2, O3> deepCopy() {
    return new FanOutShape4<>(this);
  }
}
