package dev.weir.function;

import org.jspecify.annotations.Nullable;

/** A test of one value that may throw. */
@FunctionalInterface
public interface Predicate<T extends @Nullable Object> {
  /** Whether the value passes. */
  boolean test(T value) throws Exception;
}
