package dev.weir.internal.operators.substream;

import dev.weir.internal.blueprint.Node;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Emits one source after another. The current one is read only on demand; each of those that were
 * started ahead of their turn is asked for its first element.
 */
final class ConcatJoiner<T> extends Joiner<T> {
  private final int parallelism;
  private final Queue<Inner> inners = new ArrayDeque<>(2);

  ConcatJoiner(JoiningLogic<?, T> logic, int parallelism) {
    super(logic);
    this.parallelism = parallelism;
  }

  @Override
  boolean hasRoom() {
    return inners.size() < parallelism && (parallelism > 1 || logic.isAvailable(out));
  }

  @Override
  void start(Node source) {
    Inner inner = new Inner(source);
    inners.add(inner);
    inner.inlet.pull();
  }

  @Override
  int running() {
    return inners.size();
  }

  @Override
  void onPull() {
    emit();
  }

  private void emit() {
    for (Inner current = inners.peek(); current != null; current = inners.peek()) {
      if (current.held != null && logic.isAvailable(out)) {
        logic.push(out, current.held);
        current.held = null;
      }
      if (current.held != null) {
        return;
      }
      if (!current.inlet.isClosed()) {
        if (logic.isAvailable(out) && !current.inlet.hasBeenPulled()) {
          current.inlet.pull();
        }
        return;
      }
      inners.remove();
    }
  }

  @Override
  void discardHeld() {
    for (Inner inner : inners) {
      if (inner.held != null) {
        logic.discard(inner.held);
      }
    }
    inners.clear();
  }

  private final class Inner implements InHandler {
    final GraphStageLogic.SubSinkInlet<T> inlet;
    @Nullable T held;

    Inner(Node source) {
      inlet = Nested.inletFrom(logic, source, this);
    }

    @Override
    public void onPush() {
      held = inlet.grab();
      emit();
    }

    @Override
    public void onUpstreamFinish() {
      emit();
      logic.advance();
    }
  }
}
