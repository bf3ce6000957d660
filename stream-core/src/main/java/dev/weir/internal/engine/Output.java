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
  Input<T> peer;
  private OutHandler handler = NoHandler.INSTANCE;

  /** Why the receiver cancelled, from the moment that it did. */
  @Nullable Throwable cancelCause;

  /** For the outlet of a chain or of a source's logic: the way around the event queue. */
  @Nullable Line line;

  private boolean available;
  private boolean completeAfterEmitting;

  Output(Object id) {
    super(id);
  }

  public void push(T element) {
    if (!available || element == null) {
      throw cannotPush(element);
    }
    available = false;
    Input<T> receiver = peer;
    receiver.element = element;
    if (island.relayed != ticket) {
      island.enqueue(receiver);
    }
  }

  /** A push that the caller has a relay serve. There must be demand. */
  void pushRelayed(T element) {
    available = false;
    peer.element = element;
  }

  private RuntimeException cannotPush(@Nullable T element) {
    if (element == null) {
      return new NullPointerException(misuse("push to", "an element must not be null"));
    }
    if (!closed && peer == null) {
      return notRunning("push to");
    }
    attributes.discard(element);
    return new IllegalArgumentException(
        closed
            ? misuse("push to", "it is closed")
            : misuse("push to", "there is no demand; push once for each onPull, or use emit"));
  }

  public boolean isAvailable() {
    return available;
  }

  /** Completes once all that was emitted is out. */
  public void complete() {
    if (handler instanceof Emitter<?>) {
      completeAfterEmitting = true;
    } else if (!closed) {
      terminate("complete", null);
    }
  }

  public void fail(Throwable cause) {
    Arguments.notNull(cause, "cause");
    if (closed) {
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
    available = false;
    markClosed();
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
    if (element == null || (available && !(handler instanceof Emitter<?>))) {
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
    if (closed || sender == null) {
      return;
    }
    if (line != null && cancelCause == null && line.interceptPull()) {
      return;
    }
    try {
      if (cancelCause == null) {
        takePull().onPull();
      } else {
        serveCancellation(cancelCause);
      }
    } catch (Throwable thrown) {
      sender.handlerFailed(thrown);
    }
    sender.stopIfDone();
  }

  /** Makes the port available, and returns the handler that is to be told. */
  OutHandler takePull() {
    available = true;
    return handler;
  }

  private void serveCancellation(Throwable cause) throws Exception {
    available = false;
    markClosed();
    handler.onDownstreamFinish(cause);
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
    closed = true;
    available = false;
    abortEmitting();
    owner = null;
    handler = NoHandler.INSTANCE;
    line = null;
  }

  @Override
  Port peer() {
    return peer;
  }

  @Override
  boolean hasHandler() {
    return getHandler() != NoHandler.INSTANCE;
  }
}
