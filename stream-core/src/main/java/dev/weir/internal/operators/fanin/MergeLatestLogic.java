package dev.weir.internal.operators.fanin;

import dev.weir.graph.UniformFanInShape;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Emits a list of every input's latest element, for each element that arrives. */
public final class MergeLatestLogic<T> extends FanInLogic<T, List<T>> {
  private final boolean eagerComplete;
  private final Queue<Upstream> ready = new ArrayDeque<>(inputs.size());
  private final List<@Nullable T> latest =
      new ArrayList<>(Collections.nCopies(inputs.size(), null));
  private int missing = inputs.size();
  private int open = inputs.size();

  public MergeLatestLogic(UniformFanInShape<T, List<T>> shape, boolean eagerComplete) {
    super(shape);
    this.eagerComplete = eagerComplete;
  }

  @Override
  void onElement(Upstream input) {
    ready.add(input);
  }

  @Override
  void onFinish(Upstream input) {
    open--;
  }

  @Override
  void advance() {
    boolean ending = eagerComplete ? open < inputs.size() : open == 0;
    for (Upstream input = ready.peek(); input != null; input = ready.peek()) {
      boolean isFirst = latest.get(input.index) == null;
      boolean makesAList = missing == (isFirst ? 1 : 0);
      if (makesAList && !isAvailable(out)) {
        return;
      }
      ready.remove();
      T replaced = latest.set(input.index, ending ? input.take() : input.takeAndRequest());
      if (replaced == null) {
        missing--;
      } else if (missing > 0) {
        discard(replaced);
      }
      if (makesAList) {
        push(out, List.copyOf(latest));
      }
    }
    if (ending) {
      completeStage();
    }
  }

  @Override
  public void postStop() {
    for (T element : latest) {
      if (element != null && missing > 0) {
        discard(element);
      }
    }
  }
}
