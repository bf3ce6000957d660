package dev.weir.internal.operators.fanin;

import dev.weir.Pair;
import dev.weir.internal.step.Input;
import org.jspecify.annotations.Nullable;

/** Pairs the elements of two inputs, with a stand-in for those of the one that ends first. */
public final class ZipAllStep<A, B> extends FanIn<Object, Pair<A, B>> {
  private final Pair<A, B> standIns;

  public ZipAllStep(Pair<A, B> standIns) {
    this.standIns = standIns;
  }

  @Override
  @Nullable Pair<A, B> poll() {
    Input<Object> left = inputs.get(0);
    Input<Object> right = inputs.get(1);
    if (isAwaited(left) || isAwaited(right) || isDone()) {
      return null;
    }
    return Pair.create(nextOf(left, standIns.first()), nextOf(right, standIns.second()));
  }

  private static boolean isAwaited(Input<?> input) {
    return !input.hasElement() && !input.isClosed();
  }

  @SuppressWarnings("unchecked") // The shape's inlets have the types of the stand-ins.
  private static <T> T nextOf(Input<Object> input, T standIn) {
    return input.hasElement() ? (T) takeAndRequest(input) : standIn;
  }

  @Override
  boolean isDone() {
    return inputs.get(0).isExhausted() && inputs.get(1).isExhausted();
  }
}
