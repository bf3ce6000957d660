package dev.weir.graph;

import dev.weir.internal.util.Arguments;
import java.util.Arrays;
import java.util.List;

/** One inlet, and any number of outlets of one type. */
public final class UniformFanOutShape<I, O> extends FanOutShape<I> {
  /** New ports. */
  public UniformFanOutShape(int n) {
    this(n, "UniformFanOut");
  }

  /** New ports, whose names start with {@code name}. */
  public UniformFanOutShape(int n, String name) {
    super(name, n);
  }

  /** A shape of these ports. */
  public UniformFanOutShape(Inlet<I> in, Outlet<O>[] outlets) {
    this(in, Arrays.asList(Arguments.notNull(outlets, "outlets")));
  }

  private UniformFanOutShape(Inlet<I> in, List<Outlet<O>> outlets) {
    super(in, outlets);
  }

  private UniformFanOutShape(UniformFanOutShape<I, O> original) {
    super(original);
  }

  /** A shape of these ports, with the outlets in a list. */
  public static <I, O> UniformFanOutShape<I, O> create(Inlet<I> in, List<Outlet<O>> outlets) {
    return new UniformFanOutShape<>(in, outlets);
  }

  /** How many outlets there are. */
  public int n() {
    return getOutlets().size();
  }

  /** The outlet at {@code index}, counted from 0. */
  public Outlet<O> out(int index) {
    Ports.checkIndex(index, n(), "outlets");
    return outlet(index);
  }

  @Override
  public UniformFanOutShape<I, O> deepCopy() {
    return new UniformFanOutShape<>(this);
  }
}
