package dev.weir.function;

import org.jspecify.annotations.Nullable;

/** A function of two arguments that may throw. */
@FunctionalInterface
public interface Function2<
    A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object> {
  /** The result for these arguments. */
  R apply(A first, B second) throws Exception;
}
