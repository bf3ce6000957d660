package dev.weir.graph;

import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Elements;
import java.util.List;

/**
 * Several inlets and one outlet. Inlets of different types go up to four; for more, extend {@link
 * AbstractShape}.
 */
public abstract sealed class FanInShape<O> extends Shape
    permits UniformFanInShape, FanInShape2, FanInShape3, FanInShape4 {
  private final List<Inlet<?>> inlets;
  private final Outlet<O> out;

  FanInShape(List<? extends Inlet<?>> inlets, Outlet<O> out) {
    this.inlets = Elements.copyOf(inlets, "inlets");
    this.out = Arguments.notNull(out, "out");
  }

  FanInShape(String name, int inlets) {
    this(Ports.inlets(Arguments.notNull(name, "name"), inlets), Outlet.create(name + ".out"));
  }

  FanInShape(FanInShape<O> original) {
    this(Ports.copyInlets(original.inlets), original.out.carbonCopy());
  }

  /** The outlet. */
  public final Outlet<O> out() {
    return out;
  }

  @SuppressWarnings("unchecked") // The subclass's constructor has checked the type.
  final <T> Inlet<T> inlet(int index) {
    return (Inlet<T>) inlets.get(index);
  }

  @Override
  public final List<Inlet<?>> getInlets() {
    return inlets;
  }

  @Override
  public final List<Outlet<?>> getOutlets() {
    return List.of(out);
  }
}
