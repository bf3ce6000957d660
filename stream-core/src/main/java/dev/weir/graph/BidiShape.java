package dev.weir.graph;

import dev.weir.internal.util.Arguments;
import java.util.List;

/**
 * Two flows in opposite directions: from {@code in1} to {@code out1}, and {@code in2} to {@code
 * out2}.
 */
public final class BidiShape<I1, O1, I2, O2> extends Shape {
  private final Inlet<I1> in1;
  private final Outlet<O1> out1;
  private final Inlet<I2> in2;
  private final Outlet<O2> out2;

  /** A shape of these ports. */
  public BidiShape(Inlet<I1> in1, Outlet<O1> out1, Inlet<I2> in2, Outlet<O2> out2) {
    this.in1 = Arguments.notNull(in1, "in1");
    this.out1 = Arguments.notNull(out1, "out1");
    this.in2 = Arguments.notNull(in2, "in2");
    this.out2 = Arguments.notNull(out2, "out2");
  }

  /**
   * The ports of {@code top} as {@code in1} and {@code out1}, and those of {@code bottom} as {@code
   * in2} and {@code out2}.
   */
  public BidiShape(FlowShape<I1, O1> top, FlowShape<I2, O2> bottom) {
    this(
        Arguments.notNull(top, "top").in(),
        top.out(),
        Arguments.notNull(bottom, "bottom").in(),
        bottom.out());
  }

  /** New ports, whose names start with {@code name}. */
  public BidiShape(String name) {
    this(
        Inlet.create(Arguments.notNull(name, "name") + ".in1"),
        Outlet.create(name + ".out1"),
        Inlet.create(name + ".in2"),
        Outlet.create(name + ".out2"));
  }

  /** A shape of these ports. */
  public static <I1, O1, I2, O2> BidiShape<I1, O1, I2, O2> of(
      Inlet<I1> in1, Outlet<O1> out1, Inlet<I2> in2, Outlet<O2> out2) {
    return new BidiShape<>(in1, out1, in2, out2);
  }

  /** The same as {@link #BidiShape(FlowShape, FlowShape)}. */
  public static <I1, O1, I2, O2> BidiShape<I1, O1, I2, O2> fromFlows(
      FlowShape<I1, O1> top, FlowShape<I2, O2> bottom) {
    return new BidiShape<>(top, bottom);
  }

  /** The inlet of the top flow. */
  public Inlet<I1> in1() {
    return in1;
  }

  /** The outlet of the top flow. */
  public Outlet<O1> out1() {
    return out1;
  }

  /** The inlet of the bottom flow. */
  public Inlet<I2> in2() {
    return in2;
  }

  /** The outlet of the bottom flow. */
  public Outlet<O2> out2() {
    return out2;
  }

  @Override
  public List<Inlet<?>> getInlets() {
    return List.of(in1, in2);
  }

  @Override
  public List<Outlet<?>> getOutlets() {
    return List.of(out1, out2);
  }

  @Override
  public BidiShape<I1, O1, I2, O2> deepCopy() {
    return new BidiShape<>(
        in1.carbonCopy(), out1.carbonCopy(), in2.carbonCopy(), out2.carbonCopy());
  }
}
