package dev.weir.internal.operators.fanout;

import dev.weir.function.Predicate;
import dev.weir.internal.step.Output;

/**
 * Sends the elements that satisfy a predicate to the second output, and the others to the first.
 */
public final class Divert<T> extends Routing<T> {
  private final Predicate<? super T> when;

  public Divert(Predicate<? super T> when) {

    this.when = when;
  }

  @Override
  boolean cancelsEagerly() {
    return true;
  }

  @Override
  public boolean accept(T element) {
    int index;
    try {
      index = when.test(element) ? 1 : 0;
    } catch (Throwable failure) {
      return supervise(failure, element) && hasDemand();
    }
    Output<T> output = outputs[index];
    return output.isWanted() ? output.exit.push(element) || --wanting > 0 : hold(element, index);
  }
}
