package dev.weir.internal.operators.rate;

import dev.weir.function.Function;
import dev.weir.internal.util.Arguments;

/** Asks a user's function what an element costs or weighs. */
public final class Costs {
  private Costs() {}

  /** The cost of {@code element}. Throws what the function throws, or if it gives no valid cost. */
  public static <T> long of(Function<? super T, ? extends Number> costFunction, T element)
      throws Exception {
    long cost = Arguments.notNull(costFunction.apply(element), "An element's cost").longValue();
    Arguments.notNegative(cost, "An element's cost");
    return cost;
  }
}
