package dev.weir.function;

import org.jspecify.annotations.Nullable;

/** An action on one value that may throw. */
@FunctionalInterface
public interface Procedure<T extends @Nullable Object> {
  /** Acts on the value. */
  void apply(T value) throws Exception;
}
