package dev.weir.internal.engine;

import dev.weir.NonFailureCancellation;
import dev.weir.function.Effect;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Unchecked;
import dev.weir.stage.OutHandler;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sending end of a connection. */
@SuppressWarnings("NullAway.Init") // Wired while the graph is materialized.
public final class Output<T> extends Port {
  private static final int AVAILABLE = 4;

  /** A push was made {@link #IN_RELAY}, and so queued no event. */
  private static final int PUSHED = 8;

  Input<T> peer;
  OutHandler handler = NoHandler.INSTANCE;

  /** Why the receiver cancelled, from the moment that it did. */
  @Nullable Throwable cancelCause;

  /** For the outlet of a chain or of a source's logic: the way around the event queue. */
  @Nullable Line line;

  private boolean completeAfterEmitting;

  Output(Object id) {
    super(id);
  }

  public void push(T element) {
    if (state == (IN_RELAY | AVAILABLE) && element != null) {
      state = IN_RELAY | PUSHED;
      peer.element = element;
      return;
    }
    if (state != AVAILABLE || element == null) {
      throw cannotPush(element);
    }
    state = 0;
    peer.element = element;
    island.enqueue(peer);
  }

  private RuntimeException cannotPush(@Nullable T element) {
    if (element == null) {
      return new NullPointerException(misuse("push to", "an element must not be null"));
    }
    if (!isClosed() && peer == null) {
      return notRunning("push to");
    }
    attributes.discard(element);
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
    if (isClosed()) {
      return;
    }
    terminate("fail", cause);
    abortEmitting();
    if (cancelCause != null && cancelCause != cause) {
      island.run.failures.unseen(describeOwner() + " failed after it was cancelled", cause);
    }
  }

  private void terminate(String action, @Nullable Throwable failure) {
    if (peer == null) {
      throw notRunning(action);
    }
    markClosed(AVAILABLE);
    peer.failure = failure;
    island.enqueue(peer);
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

  public void emit(T element, @Nullable Effect andThen) {
    if (element == null || (isAvailable() && !(handler instanceof Emitter<?>))) {
      push(element);
      if (andThen != null) {
        Unchecked.run(andThen);
      }
    } else {
      emitAll(List.of(element).iterator(), true, andThen);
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

  /** Serves the receiver's next signal. A cancellation overtakes a pull, which it makes moot. */
  void serve() {
    Member sender = owner;
    if (isClosed() || sender == null) {
      return;
    }
    if (line != null && cancelCause == null && line.interceptPull()) {
      return;
    }
    try {
      if (cancelCause == null) {
        hearPull();
        handler.onPull();
      } else {
        serveCancellation(cancelCause);
      }
    } catch (Throwable thrown) {
      sender.handlerFailed(thrown);
    }
    sender.stopIfDone();
  }

  /** The port must be open. */
  void hearPull() {
    state = AVAILABLE;
  }

  // For relays, and for steps that call a logic

  /** Before the owner's {@code onPush}. */
  void beginRelay() {
    state |= IN_RELAY;
  }

  /** Before the owner's {@code onPull}. The port must be open. */
  void beginRelayedPull() {
    state = AVAILABLE | IN_RELAY;
  }

  /** If the owner has pushed, and not closed the port, the relay takes over that push. */
  boolean takeOverPush() {
    if (state != (IN_RELAY | PUSHED)) {
      return false;
    }
    state = 0;
    return true;
  }

  /** As {@link #endRelay}, if the owner has left the port available. */
  boolean endRelayIfAvailable() {
    if (state != (IN_RELAY | AVAILABLE)) {
      return false;
    }
    state = AVAILABLE;
    return true;
  }

  /** Queues a push that the relay has not taken over. */
  void endRelay() {
    int before = state;
    state = before & ~(IN_RELAY | PUSHED);
    if ((before & PUSHED) != 0) {
      island.enqueue(peer);
    }
  }

  /** An element has passed the port by, and no pull has been served since. It must be open. */
  void useUpDemand() {
    state = 0;
  }

  /**
   * This very port, for a relay that reads what a handler has just written. A handler needs more
   * loads to find the port than a relay does, so the processor would read too early and start over.
   */
  Output<T> byDetour() {
    return peer.peer();
  }

  private void serveCancellation(Throwable cause) throws Exception {
    markClosed(AVAILABLE);
    island.calling(owner);
    try {
      handler.onDownstreamFinish(cause);
    } finally {
      island.calling(null);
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
    state = CLOSED;
    abortEmitting();
    owner = null;
    handler = NoHandler.INSTANCE;
    line = null;
  }

  @Override
  Input<T> peer() {
    return peer;
  }

  @Override
  boolean hasHandler() {
    return getHandler() != NoHandler.INSTANCE;
  }
}
