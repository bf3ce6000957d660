package dev.weir.graph;

import dev.weir.internal.util.Arguments;
import java.util.Arrays;
import java.util.List;

/** Any number of inlets of one type, and one outlet. */
public sealed class UniformFanInShape<T, O> extends FanInShape<O> permits MergePreferredShape {
  /** New ports. */
  public UniformFanInShape(int n) {
    this(n, "UniformFanIn");
  }

  /** New ports, whose names start with {@code name}. */
  public UniformFanInShape(int n, String name) {
    super(name, n);
  }

  /** A shape of these ports. */
  public UniformFanInShape(Outlet<O> out, Inlet<T>[] inlets) {
    super(Arrays.asList(Arguments.notNull(inlets, "inlets")), out);
  }

  UniformFanInShape(List<? extends Inlet<?>> inlets, Outlet<O> out) {
    super(inlets, out);
  }

  UniformFanInShape(UniformFanInShape<T, O> original) {
    super(original);
  }

  /** A shape of these ports, with the inlets in a list. */
  public static <T, O> UniformFanInShape<T, O> create(Outlet<O> out, List<Inlet<T>> inlets) {
    return new UniformFanInShape<>(inlets, out);
  }

  /** How many inlets {@link #in} reaches. */
  public int n() {
    return getInlets().size();
  }

  /** The inlet at {@code index}, counted from 0. */
  public final Inlet<T> in(int index) {
    Ports.checkIndex(index, n(), "inlets");
    return inlet(index);
  }

  @Override
  public UniformFanInShape<T, O> deepCopy() {
    return new UniformFanInShape<>(this);
  }
}
