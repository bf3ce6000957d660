package dev.weir.internal.operators.substream;

import dev.weir.internal.blueprint.Node;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;
import java.util.ArrayDeque;
import java.util.Queue;

/** Emits elements in the order of their arrival, and holds at most one for each source. */
final class MergeJoiner<T> extends Joiner<T> {
  private record Held<E>(E element, MergeJoiner<E>.Inner inner) {}

  private final int breadth;
  private final Queue<Held<T>> held = new ArrayDeque<>();
  private int running;

  MergeJoiner(JoiningLogic<?, T> logic, int breadth) {
    super(logic);
    this.breadth = breadth;
  }

  @Override
  boolean hasRoom() {
    return running < breadth;
  }

  @Override
  void start(Node source) {
    new Inner(source).inlet.pull();
    running++;
  }

  @Override
  int running() {
    return running;
  }

  @Override
  void onPull() {
    Held<T> next = held.poll();
    if (next != null) {
      logic.push(out, next.element);
      next.inner.holding = false;
      if (next.inner.inlet.isClosed()) {
        running--;
      } else {
        next.inner.inlet.pull();
      }
    }
  }

  @Override
  void discardHeld() {
    held.forEach(each -> logic.discard(each.element));
    held.clear();
  }

  private final class Inner implements InHandler {
    final GraphStageLogic.SubSinkInlet<T> inlet;
    boolean holding;

    Inner(Node source) {
      inlet = Nested.inletFrom(logic, source, this);
    }

    @Override
    public void onPush() {
      if (logic.isAvailable(out)) {
        logic.push(out, inlet.grab());
        inlet.pull();
      } else {
        holding = true;
        held.add(new Held<>(inlet.grab(), this));
      }
    }

    @Override
    public void onUpstreamFinish() {
      if (!holding) {
        running--;
        logic.advance();
      }
    }
  }
}
