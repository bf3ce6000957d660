package dev.weir.internal.operators.fanout;

import dev.weir.function.Function;
import dev.weir.internal.step.Output;
import org.jspecify.annotations.Nullable;

/** Sends each element to the output that a function names. */
public final class PartitionStep<T> extends Routing<T> {
  private final boolean eagerCancel;
  private final Function<? super T, Integer> partitioner;

  public PartitionStep(Function<? super T, Integer> partitioner, boolean eagerCancel) {
    this.eagerCancel = eagerCancel;
    this.partitioner = partitioner;
  }

  @Override
  boolean cancelsEagerly() {
    return eagerCancel;
  }

  @Override
  public boolean accept(T element) {
    int index;
    try {
      index = checked(partitioner.apply(element));
    } catch (Throwable failure) {
      return supervise(failure, element) && hasDemand();
    }
    Output<T> output = outputs[index];
    return output.isWanted() ? output.exit.push(element) || --wanting > 0 : hold(element, index);
  }

  private int checked(@Nullable Integer index) {
    if (index == null || index < 0 || index >= outputs.length) {
      throw new IndexOutOfBoundsException(
          "The partitioner must return an output from 0 to "
              + (outputs.length - 1)
              + ", but returned "
              + index);
    }
    return index;
  }
}
