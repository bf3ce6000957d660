package dev.weir;

import org.jspecify.annotations.Nullable;

/** Two values. */
public record Pair<A extends @Nullable Object, B extends @Nullable Object>(A first, B second) {
  /** The same as the constructor. */
  public static <A extends @Nullable Object, B extends @Nullable Object> Pair<A, B> create(
      A first, B second) {
    return new Pair<>(first, second);
  }
}
