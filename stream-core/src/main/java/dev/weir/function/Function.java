package dev.weir.function;

import org.jspecify.annotations.Nullable;

/** A function of one argument that may throw. */
@FunctionalInterface
public interface Function<T extends @Nullable Object, R extends @Nullable Object> {
  /** The result for this argument. */
  R apply(T argument) throws Exception;

  /** Returns its argument. */
  static <T extends @Nullable Object> Function<T, T> identity() {
    return argument -> argument;
  }
}
