package dev.weir.graph;

import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Elements;
import java.util.List;

/**
 * One inlet and several outlets. Outlets of different types go up to four; for more, extend {@link
 * AbstractShape}.
 */
public abstract sealed class FanOutShape<I> extends Shape
    permits UniformFanOutShape, FanOutShape2, FanOutShape3, FanOutShape4 {
  private final Inlet<I> in;
  private final List<Outlet<?>> outlets;

  FanOutShape(Inlet<I> in, List<? extends Outlet<?>> outlets) {
    this.in = Arguments.notNull(in, "in");
    this.outlets = Elements.copyOf(outlets, "outlets");
  }

  FanOutShape(String name, int outlets) {
    this(Inlet.create(Arguments.notNull(name, "name") + ".in"), Ports.outlets(name, outlets));
  }

  FanOutShape(FanOutShape<I> original) {
    this(original.in.carbonCopy(), Ports.copyOutlets(original.outlets));
  }

  /** The inlet. */
  public final Inlet<I> in() {
    return in;
  }

  @SuppressWarnings("unchecked") // The subclass's constructor has checked the type.
  final <T> Outlet<T> outlet(int index) {
    return (Outlet<T>) outlets.get(index);
  }

  @Override
  public final List<Inlet<?>> getInlets() {
    return List.of(in);
  }

  @Override
  public final List<Outlet<?>> getOutlets() {
    return outlets;
  }
}
