package dev.weir.function;

import org.jspecify.annotations.Nullable;

/** A function of five arguments that may throw. */
@FunctionalInterface
public interface Function5<
    A extends @Nullable Object,
    B extends @Nullable Object,
    C extends @Nullable Object,
    D extends @Nullable Object,
    E extends @Nullable Object,
    R extends @Nullable Object> {
  /** The result for these arguments. */
  R apply(A first, B second, C third, D fourth, E fifth) throws Exception;
}
