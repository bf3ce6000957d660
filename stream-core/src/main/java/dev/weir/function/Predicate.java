package dev.weir.function;

/** A test of one value that may throw. */
@FunctionalInterface
public interface Predicate<T> {
  boolean test(T value) throws Exception;
}
