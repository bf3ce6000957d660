package dev.weir.graph;

import dev.weir.internal.util.Arguments;
import java.util.List;

/** One outlet. */
public final class SourceShape<T> extends Shape {
  private final Outlet<T> out;

  /** A shape of this port. */
  public SourceShape(Outlet<T> out) {
    this.out = Arguments.notNull(out, "out");
  }

  /** The same as the constructor. */
  public static <T> SourceShape<T> of(Outlet<T> out) {
    return new SourceShape<>(out);
  }

  /** The outlet. */
  public Outlet<T> out() {
    return out;
  }

  @Override
  public List<Inlet<?>> getInlets() {
    return List.of();
  }

  @Override
  public List<Outlet<?>> getOutlets() {
    return List.of(out);
  }

  @Override
  public SourceShape<T> deepCopy() {
    return new SourceShape<>(out.carbonCopy());
  }
}
