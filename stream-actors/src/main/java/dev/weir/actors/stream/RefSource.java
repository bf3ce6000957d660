package dev.weir.actors.stream;

import dev.weir.BufferOverflowException;
import dev.weir.OverflowStrategy;
import dev.weir.Pair;
import dev.weir.actors.internal.CallbackRef;
import dev.weir.actors.internal.Check;
import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import dev.weir.graph.Outlet;
import dev.weir.graph.SourceShape;
import dev.weir.runtime.ActorRef;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.GraphStageWithMaterializedValue;
import dev.weir.stage.OutHandler;
import dev.weir.stage.StageReport;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Both sources of {@link ActorSource}: with backpressure, it is a buffer of one that acknowledges.
 */
final class RefSource<T> extends GraphStageWithMaterializedValue<SourceShape<T>, ActorRef<T>> {
  private final Outlet<T> out = Outlet.create("actorRefSource.out");
  private final SourceShape<T> shape = SourceShape.of(out);
  private final Function<? super T, Optional<CompletionStrategy>> completionMatcher;
  private final Function<? super T, ? extends Optional<? extends Throwable>> failureMatcher;
  private final int capacity;
  private final OverflowStrategy overflow;
  private final @Nullable Runnable acknowledge;

  RefSource(
      Function<? super T, Optional<CompletionStrategy>> completionMatcher,
      Function<? super T, ? extends Optional<? extends Throwable>> failureMatcher,
      int capacity,
      OverflowStrategy overflow,
      @Nullable Runnable acknowledge) {
    this.completionMatcher = completionMatcher;
    this.failureMatcher = failureMatcher;
    this.capacity = capacity;
    this.overflow = overflow;
    this.acknowledge = acknowledge;
  }

  @Override
  public SourceShape<T> shape() {
    return shape;
  }

  @Override
  public String toString() {
    return "actorRefSource";
  }

  @Override
  public Pair<GraphStageLogic, ActorRef<T>> createLogicAndMaterializedValue(Attributes attributes) {
    Logic logic = new Logic();
    return Pair.create(logic, logic.ref);
  }

  private final class Logic extends GraphStageLogic implements OutHandler {
    final CallbackRef<T> ref =
        new CallbackRef<>("actorRefSource", this.<T>createAsyncCallback(this::take, this::discard));
    private final Deque<T> buffer = new ArrayDeque<>(2);
    private boolean draining;

    Logic() {
      super(shape);
      setHandler(out, this);
    }

    private void take(T message) throws Exception {
      Optional<? extends Throwable> failure;
      Optional<CompletionStrategy> completion;
      try {
        failure = Check.notNull(failureMatcher.apply(message), "The result of failureMatcher");
        completion =
            Check.notNull(completionMatcher.apply(message), "The result of completionMatcher");
      } catch (Throwable thrown) {
        discard(message);
        throw thrown;
      }
      if (failure.isPresent()) {
        failStage(failure.get());
      } else if (completion.isPresent()) {
        draining = true;
        if (buffer.isEmpty() || completion.get() == CompletionStrategy.IMMEDIATELY) {
          completeStage();
        }
      } else if (draining) {
        discard(message);
      } else if (isAvailable(out)) {
        send(message);
      } else if (buffer.size() < capacity || makeRoom()) {
        buffer.addLast(message);
      } else {
        discard(message);
      }
    }

    /** False if the new element has to go. */
    private boolean makeRoom() {
      if (overflow == OverflowStrategy.FAIL) {
        failStage(
            new BufferOverflowException(
                acknowledge == null
                    ? "The buffer of ActorSource.actorRef is full: its size is " + capacity
                    : "An element came before the one before it was acknowledged"));
        return false;
      }
      if (capacity == 0 || overflow == OverflowStrategy.DROP_NEW) {
        return false;
      }
      switch (overflow) {
        case DROP_HEAD -> discard(buffer.removeFirst());
        case DROP_TAIL -> discard(buffer.removeLast());
        default -> discardBuffer();
      }
      return true;
    }

    private void send(T element) {
      push(out, element);
      if (acknowledge != null) {
        acknowledge.run();
      }
    }

    @Override
    public void onPull() {
      if (!buffer.isEmpty()) {
        send(buffer.removeFirst());
        if (draining && buffer.isEmpty()) {
          completeStage();
        }
      }
    }

    private void discardBuffer() {
      buffer.forEach(this::discard);
      buffer.clear();
    }

    @Override
    public void report(StageReport report) {
      report.buffer(buffer.size(), capacity);
      if (draining) {
        report.note("completes when its buffer is empty");
      } else if (buffer.isEmpty()) {
        report.waitsFor("a message to its ActorRef");
      }
    }

    @Override
    public void postStop() {
      discardBuffer();
      ref.terminate();
    }
  }
}
