package dev.weir.internal.blueprint;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.function.Function2;
import dev.weir.internal.util.Arguments;

/**
 * The standard ways to combine two materialized values. The engine knows them, and so knows when a
 * sink's future is dropped and its failure has to be logged.
 */
public enum Combiners implements Function2<Object, Object, Object> {
  LEFT,
  RIGHT,
  BOTH,
  NONE;

  public static boolean keepsLeft(Function2<?, ?, ?> combine) {
    return combine != RIGHT && combine != NONE;
  }

  public static boolean keepsRight(Function2<?, ?, ?> combine) {
    return combine != LEFT && combine != NONE;
  }

  @SuppressWarnings("unchecked") // The DSL's signatures have checked the types.
  public static Function2<Object, Object, Object> erase(Function2<?, ?, ?> combine) {
    return (Function2<Object, Object, Object>) Arguments.notNull(combine, "combine");
  }

  @Override
  public Object apply(Object left, Object right) {
    if (this == LEFT || this == RIGHT) { // A switch would be one more class to load at the start.
      return this == LEFT ? left : right;
    }
    return this == BOTH ? Pair.create(left, right) : NotUsed.getInstance();
  }
}
