package dev.weir.internal.operators.fanin;

import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import dev.weir.graph.Supervision;
import dev.weir.graph.UniformFanInShape;
import dev.weir.internal.util.Arguments;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/** Emits elements in the order of their sequence numbers, which count up from 0 without a gap. */
public final class MergeSequenceLogic<T> extends FanInLogic<T, T> {
  private record Head<T>(T element, int input) {}

  private final Function<? super T, Long> extractSequence;
  private final Attributes attributes;

  /** At most one for each input, by sequence number. */
  private final Map<Long, Head<T>> heads = new HashMap<>();

  private final boolean[] hasHead = new boolean[inputs.size()];

  /** How many inputs are open and have no head, so that the expected number may come from them. */
  private int awaited = inputs.size();

  private long expected;

  public MergeSequenceLogic(
      UniformFanInShape<T, T> shape,
      Function<? super T, Long> extractSequence,
      Attributes attributes) {
    super(shape);
    this.extractSequence = extractSequence;
    this.attributes = attributes;
  }

  @Override
  void onElement(Upstream input) {
    T element = input.take();
    long sequence;
    try {
      sequence = Arguments.notNull(extractSequence.apply(element), "A sequence number");
    } catch (Throwable failure) {
      discard(element);
      if (Supervision.decide(attributes, failure) == Supervision.Directive.STOP) {
        failStage(failure);
      } else {
        input.request();
      }
      return;
    }
    if (sequence < expected || heads.containsKey(sequence)) {
      discard(element);
      String fault = sequence < 0 ? "is negative" : "has come before";
      throw new IllegalStateException(
          "Sequence number " + sequence + " from " + input.inlet + " " + fault);
    }
    heads.put(sequence, new Head<>(element, input.index));
    hasHead[input.index] = true;
    awaited--;
  }

  @Override
  void onFinish(Upstream input) {
    if (!hasHead[input.index]) {
      awaited--;
    }
  }

  @Override
  void advance() {
    Head<T> head = isAvailable(out) ? heads.remove(expected) : null;
    if (head != null) {
      expected++;
      push(out, head.element);
      Upstream input = inputs.get(head.input);
      hasHead[input.index] = false;
      if (!input.isExhausted()) {
        awaited++;
        input.request();
      }
    }
    if (awaited == 0 && heads.isEmpty()) {
      completeStage();
    } else if (awaited == 0 && !heads.containsKey(expected)) {
      throw new IllegalStateException(
          "Sequence number "
              + expected
              + " is missing: the lowest that any input still has is "
              + Collections.min(heads.keySet()));
    }
  }

  @Override
  public void postStop() {
    heads.values().forEach(head -> discard(head.element));
  }
}
