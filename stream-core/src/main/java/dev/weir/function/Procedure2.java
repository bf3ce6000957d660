package dev.weir.function;

import org.jspecify.annotations.Nullable;

/** An action on two values that may throw. */
@FunctionalInterface
public interface Procedure2<A extends @Nullable Object, B extends @Nullable Object> {
  /** Acts on the two values. */
  void apply(A first, B second) throws Exception;
}
