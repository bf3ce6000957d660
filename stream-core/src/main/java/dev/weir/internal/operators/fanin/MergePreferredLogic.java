package dev.weir.internal.operators.fanin;

import dev.weir.graph.MergePreferredShape;
import java.util.ArrayDeque;
import java.util.Queue;

/** Emits the preferred input's elements first, and the others in the order of their arrival. */
public final class MergePreferredLogic<T> extends ChoosingLogic<T> {
  /** A feedback loop moves only while its end is pulled, so that input is read without demand. */
  private static final int READ_AHEAD = 2;

  private final Upstream preferred = inputs.get(inputs.size() - 1);
  private final Queue<T> urgent = new ArrayDeque<>(READ_AHEAD);
  private final Queue<Upstream> ready = new ArrayDeque<>(inputs.size());

  public MergePreferredLogic(MergePreferredShape<T> shape, boolean eagerComplete) {
    super(shape, eagerComplete);
  }

  @Override
  void offer(Upstream input) {
    if (input.index == preferred.index) {
      readAhead();
    } else {
      ready.add(input);
    }
  }

  @Override
  T choose() {
    T element = urgent.poll();
    if (element == null) {
      return ready.remove().takeAndRequest();
    }
    readAhead();
    return element;
  }

  private void readAhead() {
    if (urgent.size() < READ_AHEAD && preferred.hasElement()) {
      urgent.add(preferred.takeAndRequest());
    }
  }

  @Override
  public void postStop() {
    urgent.forEach(this::discard);
  }
}
