package dev.weir.internal.operators.fanout;

import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import dev.weir.graph.UniformFanOutShape;
import org.jspecify.annotations.Nullable;

/** Sends each element to the output that a function names. */
public final class PartitionLogic<T> extends FanOutLogic<T, T> {
  private final Function<? super T, Integer> partitioner;
  private final Attributes attributes;
  private @Nullable T held;
  private int target;

  public PartitionLogic(
      UniformFanOutShape<T, T> shape,
      Function<? super T, Integer> partitioner,
      boolean eagerCancel,
      Attributes attributes) {
    super(shape, eagerCancel);
    this.partitioner = partitioner;
    this.attributes = attributes;
  }

  @Override
  public void onPush() {
    T element = grab(in);
    try {
      target = checked(partitioner.apply(element));
      held = element;
    } catch (Throwable failure) {
      supervise(attributes, failure, element);
    }
    advance();
  }

  private int checked(@Nullable Integer index) {
    if (index == null || index < 0 || index >= outputs.size()) {
      throw new IndexOutOfBoundsException(
          "The partitioner must return an output from 0 to "
              + (outputs.size() - 1)
              + ", but returned "
              + index);
    }
    return index;
  }

  @Override
  public void onUpstreamFinish() {
    advance();
  }

  @Override
  void advance() {
    T element = held;
    if (element != null) {
      Downstream output = outputs.get(target);
      if (!output.wants() && !output.isCancelled()) {
        return;
      }
      held = null;
      output.send(element);
    }
    if (isClosed(in)) {
      completeStage();
    } else if (wanting > 0) {
      request();
    }
  }

  @Override
  public void postStop() {
    if (held != null) {
      discard(held);
    }
  }
}
