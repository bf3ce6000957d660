package dev.weir.internal.operators.fanout;

import dev.weir.graph.FanOutShape2;
import java.util.Optional;

/**
 * Sends a present value to the first output and an empty optional to the second. In lockstep, so
 * that an empty one does not overtake a value while a synchronous flow works on that.
 */
public final class SplitOptionalLogic<T, U> extends LockstepLogic<Optional<T>, Object> {
  public SplitOptionalLogic(FanOutShape2<Optional<T>, T, Optional<U>> shape) {
    super(shape, false);
  }

  @Override
  void distribute(Optional<T> element) {
    if (element.isPresent()) {
      outputs.get(0).send(element.get());
    } else {
      outputs.get(1).send(element);
    }
  }
}
