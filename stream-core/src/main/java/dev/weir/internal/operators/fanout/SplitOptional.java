package dev.weir.internal.operators.fanout;

import java.util.Optional;

/**
 * Sends a present value to the first output and an empty optional to the second. In lockstep, so
 * that an empty one does not overtake a value while a synchronous flow works on that.
 */
public final class SplitOptional<T> extends FanOut<Optional<T>, Object> {

  @Override
  public boolean accept(Optional<T> element) {
    if (element.isPresent()) {
      send(outputs[0], element.get());
    } else {
      send(outputs[1], element);
    }
    return hasDemand();
  }
}
