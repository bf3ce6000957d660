package dev.weir.internal.operators.flow;

import dev.weir.internal.step.Step;
import java.util.Optional;

/** Passes on the values that are present. */
public final class FlattenOptional<T> extends Step<Optional<T>, T> {
  @Override
  public boolean accept(Optional<T> element) {
    return element.isEmpty() || next.accept(element.get());
  }
}
