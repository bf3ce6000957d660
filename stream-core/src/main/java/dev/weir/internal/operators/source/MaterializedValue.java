package dev.weir.internal.operators.source;

import dev.weir.internal.step.SourceStep;
import java.util.concurrent.atomic.AtomicReference;

/** Emits the materialized value of the graph that it is part of, and completes. */
public final class MaterializedValue<T> extends SourceStep<T> {
  /** This step's own materialized value, which the graph fills in before any stage starts. */
  private AtomicReference<T> slot = new AtomicReference<>();

  @Override
  protected Object materializedValue() {
    return slot;
  }

  @Override
  protected boolean onPull() {
    T value = slot.get();
    if (value == null) {
      return fail(
          new NullPointerException(
              "An element must not be null, but the value for " + describe() + " is"));
    }
    holding = false;
    return next.accept(value);
  }
}
