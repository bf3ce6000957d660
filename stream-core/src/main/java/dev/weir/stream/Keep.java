package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.function.Function2;
import dev.weir.internal.blueprint.Combiners;

/** Which of two materialized values to keep when graphs are joined. */
public final class Keep {
  private Keep() {}

  /** Keeps the value of the graph whose method is called. */
  public static <L, R> Function2<L, R, L> left() {
    return typed(Combiners.LEFT);
  }

  /** Keeps the value of the graph that is passed in. */
  public static <L, R> Function2<L, R, R> right() {
    return typed(Combiners.RIGHT);
  }

  /** Keeps both values, as a pair. */
  public static <L, R> Function2<L, R, Pair<L, R>> both() {
    return typed(Combiners.BOTH);
  }

  /** Keeps neither value. */
  public static <L, R> Function2<L, R, NotUsed> none() {
    return typed(Combiners.NONE);
  }

  @SuppressWarnings("unchecked") // A combiner works on values of any type.
  private static <L, R, M> Function2<L, R, M> typed(Function2<?, ?, ?> combiner) {
    return (Function2<L, R, M>) combiner;
  }
}
