package dev.weir.function;

import org.jspecify.annotations.Nullable;

/** A function of four arguments that may throw. */
@FunctionalInterface
public interface Function4<
    A extends @Nullable Object,
    B extends @Nullable Object,
    C extends @Nullable Object,
    D extends @Nullable Object,
    R extends @Nullable Object> {
  /** The result for these arguments. */
  R apply(A first, B second, C third, D fourth) throws Exception;
}
