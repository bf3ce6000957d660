package dev.weir.internal.host;

import dev.weir.NonFailureCancellation;
import dev.weir.function.Effect;
import dev.weir.function.Procedure;
import dev.weir.graph.Attributes;
import dev.weir.internal.step.Step;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Unchecked;
import dev.weir.stage.InHandler;
import dev.weir.stage.SinkLogic;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A logic's inlet. */
public final class InPort<T> extends Port {
  static final int PULLED = 4;
  static final int ARRIVED = 8;

  /** The chain's call with an element is on the stack, and will return a pull that is made now. */
  static final int DELIVERING = 16;

  InHandler handler = NoHandler.INSTANCE;

  /** There to be grabbed. */
  @Nullable T element;

  /** What upstream failed with, or what the stage cancelled it with. */
  @Nullable Throwable endCause;

  /** Of the stage before it, whose discard hook comes after this one's. */
  Attributes senderAttributes = Attributes.none();

  /** Whether {@link #endCause} came from upstream. */
  boolean failed;

  InPort(Object id, LogicStage stage) {
    super(id, stage);
  }

  public void pull() {
    if (state == DELIVERING) {
      state = DELIVERING | PULLED;
    } else {
      pullThroughChain();
    }
  }

  private void pullThroughChain() {
    if (has(CLOSED | UNWIRED | PULLED)) {
      throw cannotPull();
    }
    discardElement();
    state |= PULLED;
    if (!has(DELIVERING) && chain != null) {
      chain.resume();
    }
  }

  private RuntimeException cannotPull() {
    if (!isClosed() && has(UNWIRED)) {
      return notRunning("pull");
    }
    return new IllegalArgumentException(
        isClosed()
            ? misuse("pull", "it is closed; check isClosed, or use tryPull")
            : misuse("pull", "it cannot be pulled twice; wait for onPush"));
  }

  @SuppressWarnings("NullAway") // What has arrived is there.
  public T grab() {
    if (!has(ARRIVED)) {
      throw new IllegalArgumentException(
          misuse("grab", "no element is there; grab once, after onPush"));
    }
    T grabbed = element;
    state ^= ARRIVED;
    element = null;
    return grabbed;
  }

  public boolean isAvailable() {
    return has(ARRIVED);
  }

  public boolean hasBeenPulled() {
    return has(PULLED);
  }

  public void cancel(Throwable cause) {
    Arguments.notNull(cause, "cause");
    if (!isClosed()) {
      if (has(UNWIRED)) {
        throw notRunning("cancel");
      }
      markClosed(PULLED);
      endCause = cause;
      Step<?, ?> step = chain == null ? null : chain.last();
      if (step != null) {
        step.end(cause);
      }
    }
    abortReading();
    discardElement();
  }

  /** The handler that the stage set, even while a read stands in for it. */
  public InHandler getHandler() {
    return handler instanceof Reader<?> reader ? reader.previous : handler;
  }

  public void setHandler(InHandler replacement) {
    Arguments.notNull(replacement, "handler");
    if (handler instanceof Reader<?> reader) {
      reader.previous = replacement;
    } else {
      handler = replacement;
    }
  }

  public void readN(
      int count, Procedure<? super List<T>> andThen, Procedure<? super List<T>> onClose) {
    if (handler instanceof Reader<?>) {
      throw new IllegalStateException(misuse("read", "a read is already under way"));
    }
    Reader<T> reader = new Reader<>(this, handler, count, andThen, onClose);
    handler = reader;
    Unchecked.run(reader::advance);
  }

  public void read(Procedure<? super T> andThen, Effect onClose) {
    readN(1, one -> andThen.apply(one.get(0)), none -> onClose.apply());
  }

  public void abortReading() {
    if (handler instanceof Reader<?> reader) {
      stage.attributes().discardAll(reader.end());
    }
  }

  void restoreHandler(InHandler previous) {
    handler = previous;
  }

  // For its step

  /** Takes an element in any state, and returns whether another is wanted. */
  boolean deliver(T arrived) {
    if (state != PULLED) {
      stage.attributes().discard(arrived, senderAttributes);
      return false;
    }
    element = arrived;
    state = ARRIVED | DELIVERING;
    stage.activate();
    try {
      handler.onPush();
    } catch (Throwable failure) {
      stage.handlerFailed(failure);
    }
    stage.afterHandler();
    return endDelivery();
  }

  /** Returns what the call that delivered an element is to. */
  boolean endDelivery() {
    state &= ~DELIVERING;
    // A stage that reads without demand may drop what it reads, so demand on its way comes first.
    return hasBeenPulled()
        && (!stage.readsAheadOfOthers() || Objects.requireNonNull(chain).resume());
  }

  /** Upstream has completed, for null, or else failed. */
  void onEnd(@Nullable Throwable cause) {
    stage.startOnce();
    if (isClosed()) {
      if (cause != null && cause != endCause && cause != stage.stopCause()) {
        stage.reportLateFailure(cause);
      }
      return;
    }
    markClosed(PULLED);
    endCause = cause;
    failed = cause != null;
    stage.call(cause == null ? handler::onUpstreamFinish : () -> handler.onUpstreamFailure(cause));
  }

  private void discardElement() {
    T lost = element;
    element = null;
    state &= ~ARRIVED;
    if (lost != null) {
      stage.attributes().discard(lost, senderAttributes);
    }
  }

  @Override
  void close(@Nullable Throwable cause) {
    cancel(cause == null ? NonFailureCancellation.STAGE_WAS_COMPLETED : cause);
  }

  @Override
  void detach() {
    state = (state | CLOSED) & ~PULLED;
    abortReading();
    discardElement();
    handler = NoHandler.INSTANCE;
  }

  @Override
  boolean hasHandler() {
    return getHandler() != NoHandler.INSTANCE;
  }

  @Override
  @SuppressWarnings("unchecked") // A sink's logic takes what its only inlet gives.
  Step<?, ?> newStep() {
    return stage.isOnlyPort(this) && stage.logic() instanceof SinkLogic<?> logic
        ? new FeedingStep<>(this, (SinkLogic<T>) logic)
        : new InletStep<>(this, getHandler().getClass(), stage, stage.onlyOutlet);
  }
}
