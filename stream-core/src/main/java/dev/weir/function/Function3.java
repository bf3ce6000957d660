package dev.weir.function;

import org.jspecify.annotations.Nullable;

/** A function of three arguments that may throw. */
@FunctionalInterface
public interface Function3<
    A extends @Nullable Object,
    B extends @Nullable Object,
    C extends @Nullable Object,
    R extends @Nullable Object> {
  /** The result for these arguments. */
  R apply(A first, B second, C third) throws Exception;
}
