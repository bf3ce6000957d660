package dev.weir.internal.host;

import dev.weir.NonFailureCancellation;
import dev.weir.function.Effect;
import dev.weir.internal.island.Island;
import dev.weir.internal.step.Chain;
import dev.weir.internal.step.Step;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Unchecked;
import dev.weir.stage.OutHandler;
import dev.weir.stage.SourceLogic;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A logic's outlet. */
@SuppressWarnings("NullAway.Init") // Nothing is pushed before there is a step.
public final class OutPort<T> extends Port {
  static final int AVAILABLE = 4;

  /** It has an element to pass on when the handler has returned. */
  static final int PUSHED = 8;

  /** It has one that could not be passed on then, and waits for its chain to be served. */
  static final int PARKED = 16;

  OutHandler handler = NoHandler.INSTANCE;
  @Nullable T element;

  /** What the stage failed it with. */
  @Nullable Throwable failure;

  /** The first step of its chain. */
  Step<Void, T> step;

  /** The stage looks at its only outlet after each handler; any other has to tell it of a push. */
  boolean announcesPushes = true;

  @Nullable OutPort<?> nextPushed;

  private boolean completeAfterEmitting;

  OutPort(Object id, LogicStage stage) {
    super(id, stage);
  }

  public void push(T pushed) {
    if (state != AVAILABLE || pushed == null) {
      throw cannotPush(pushed);
    }
    state = PUSHED;
    element = pushed;
    if (announcesPushes) {
      stage.notePush(this);
    }
  }

  private RuntimeException cannotPush(@Nullable T pushed) {
    if (pushed == null) {
      return new NullPointerException(misuse("push to", "an element must not be null"));
    }
    if (!isClosed() && has(UNWIRED)) {
      return notRunning("push to");
    }
    stage.attributes().discard(pushed);
    return new IllegalArgumentException(
        isClosed()
            ? misuse("push to", "it is closed")
            : misuse("push to", "there is no demand; push once for each onPull, or use emit"));
  }

  public boolean isAvailable() {
    return has(AVAILABLE);
  }

  /** Completes once all that was emitted is out. */
  public void complete() {
    if (handler instanceof Emitter<?>) {
      completeAfterEmitting = true;
    } else if (!isClosed()) {
      terminate("complete", null);
    }
  }

  public void fail(Throwable cause) {
    Arguments.notNull(cause, "cause");
    if (!isClosed()) {
      terminate("fail", cause);
      abortEmitting();
    }
  }

  private void terminate(String action, @Nullable Throwable cause) {
    if (has(UNWIRED)) {
      throw notRunning(action);
    }
    markClosed(AVAILABLE);
    failure = cause;
    endChainIfClosed();
  }

  /** The ending goes behind an element that is still here. */
  void endChainIfClosed() {
    if (isClosed() && element == null && chain != null) {
      step.end(failure);
    }
  }

  /** The handler that the stage set, even while an emission stands in for it. */
  public OutHandler getHandler() {
    return handler instanceof Emitter<?> emitter ? emitter.previous : handler;
  }

  public void setHandler(OutHandler replacement) {
    Arguments.notNull(replacement, "handler");
    if (handler instanceof Emitter<?> emitter) {
      emitter.previous = replacement;
    } else {
      handler = replacement;
    }
  }

  public void emit(T emitted, @Nullable Effect andThen) {
    if (emitted == null || (isAvailable() && !(handler instanceof Emitter<?>))) {
      push(emitted);
      if (andThen != null) {
        Unchecked.run(andThen);
      }
    } else {
      emitAll(List.of(emitted).iterator(), true, andThen);
    }
  }

  /**
   * Pushes elements as demand arrives.
   *
   * @param exist whether they exist already, so that those left over have to be discarded
   */
  @SuppressWarnings("unchecked") // This port's emitter holds this port's elements.
  public void emitAll(Iterator<? extends T> elements, boolean exist, @Nullable Effect andThen) {
    if (handler instanceof Emitter<?> emitter) {
      ((Emitter<T>) emitter).add(elements, exist, andThen);
      return;
    }
    Emitter<T> emitter = new Emitter<>(this, handler);
    emitter.add(elements, exist, andThen);
    handler = emitter;
    Unchecked.run(emitter::advance);
  }

  public void abortEmitting() {
    if (handler instanceof Emitter<?> emitter) {
      handler = emitter.previous;
      emitter.discardRest();
      completeIfDeferred();
    }
  }

  boolean isHandledBy(Emitter<T> emitter) {
    return handler == emitter;
  }

  void restoreHandler(OutHandler previous) {
    handler = previous;
  }

  void completeIfDeferred() {
    if (completeAfterEmitting) {
      complete();
    }
  }

  // For the steps of its stage

  @SuppressWarnings("NullAway") // Called only with an element.
  T take() {
    T taken = element;
    element = null;
    state &= ~(PUSHED | PARKED);
    return taken;
  }

  /**
   * Passes on what was pushed, now if it {@code may} and can, and else through the queue. A source
   * that {@code flows} is left to its step from then on, whose loop is faster.
   */
  void passOn(boolean may, boolean flows) {
    if (!has(PUSHED)) {
      return; // Cancelled meanwhile.
    }
    Chain target = Objects.requireNonNull(chain);
    Island island = stage.island;
    int room = island.stackRoom;
    if (!may || room < target.weight) {
      state ^= PUSHED | PARKED;
      if (may) {
        target.park(this::unpark);
      } else {
        target.resume();
      }
      return;
    }
    island.stackRoom = room - target.weight;
    boolean wantsMore = step.downstream().accept(take());
    island.stackRoom = room;
    endChainIfClosed();
    if (wantsMore && flows) {
      target.resume();
    } else if (wantsMore) {
      hearPull();
    }
  }

  /** Downstream wants an element. Calls the handler, unless that has heard so already. */
  void hearPull() {
    if (state == 0) {
      state = AVAILABLE;
      stage.activate();
      try {
        handler.onPull();
      } catch (Throwable thrown) {
        stage.handlerFailed(thrown);
      }
    }
  }

  /** Its chain is served, with demand: passes on a parked element. True if demand is left. */
  boolean unpark() {
    stage.startOnce();
    if (!has(PARKED)) {
      return true;
    }
    boolean wantsMore = step.downstream().accept(take());
    endChainIfClosed();
    return wantsMore;
  }

  /** Its step is stopping: with this port's own ending, or because downstream has cancelled. */
  void onStepStop(@Nullable Throwable cause) {
    if (element != null) {
      step.downstream().attributes().discard(take(), stage.attributes());
    }
    if (isClosed() && failure != null && failure != cause) {
      stage.reportLateFailure(failure);
    }
  }

  void onCancel(Throwable cause) {
    stage.startOnce();
    if (!isClosed()) {
      markClosed(AVAILABLE);
      stage.call(() -> handler.onDownstreamFinish(cause));
    }
  }

  @Override
  void close(@Nullable Throwable cause) {
    if (cause == null || cause instanceof NonFailureCancellation) {
      complete();
    } else {
      fail(cause);
    }
  }

  @Override
  void detach() {
    state = (state | CLOSED) & ~AVAILABLE;
    completeAfterEmitting = false;
    abortEmitting();
    handler = NoHandler.INSTANCE;
  }

  @Override
  boolean hasHandler() {
    return getHandler() != NoHandler.INSTANCE;
  }

  @Override
  @SuppressWarnings("unchecked") // A source's logic gives what its only outlet takes.
  Step<?, ?> newStep() {
    return stage.isOnlyPort(this) && stage.logic() instanceof SourceLogic<?> logic
        ? new PollingStep<>(this, (SourceLogic<T>) logic)
        : new OutletStep<>(this, getHandler().getClass());
  }
}
