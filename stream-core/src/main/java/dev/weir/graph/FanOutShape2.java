package dev.weir.graph;

import java.util.Arrays;

/** One inlet and two outlets, each of its own type. */
public final class FanOutShape2<I, O0, O1> extends FanOutShape<I> {
  /** New ports, whose names start with {@code name}. */
  public FanOutShape2(String name) {
    super(name, 2);
  }

  /** A shape of these ports. */
  public FanOutShape2(Inlet<I> in, Outlet<O0> out0, Outlet<O1> out1) {
    super(in, Arrays.asList(out0, out1));
  }

  private FanOutShape2(FanOutShape2<I, O0, O1> original) {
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

  @Override
  public FanOutShape2<I, O0, O1> deepCopy() {
    return new FanOutShape2<>(this);
  }
}
