package dev.weir.graph;

import dev.weir.internal.util.Arguments;
import java.util.List;

/** One inlet. */
public final class SinkShape<T> extends Shape {
  private final Inlet<T> in;

  /** A shape of this port. */
  public SinkShape(Inlet<T> in) {
    this.in = Arguments.notNull(in, "in");
  }

  /** The same as the constructor. */
  public static <T> SinkShape<T> of(Inlet<T> in) {
    return new SinkShape<>(in);
  }

  /** The inlet. */
  public Inlet<T> in() {
    return in;
  }

  @Override
  public List<Inlet<?>> getInlets() {
    return List.of(in);
  }

  @Override
  public List<Outlet<?>> getOutlets() {
    return List.of();
  }

  @Override
  public SinkShape<T> deepCopy() {
    return new SinkShape<>(in.carbonCopy());
  }
}
