package dev.weir.internal.engine;

import dev.weir.NonFailureCancellation;
import dev.weir.function.Effect;
import dev.weir.function.Procedure;
import dev.weir.graph.Attributes;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Unchecked;
import dev.weir.stage.InHandler;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The receiving end of a connection. */
@SuppressWarnings("NullAway.Init") // Wired while the graph is materialized.
public final class Input<T> extends Port {
  private Output<T> peer;
  private Attributes senderAttributes;
  private InHandler handler = NoHandler.INSTANCE;

  /** On its way while {@code pulled} is set; then there to be grabbed. */
  @Nullable T element;

  /** What the sender failed with, from the moment that it did. */
  @Nullable Throwable failure;

  private boolean pulled;

  Input(Object id) {
    super(id);
  }

  void connect(Output<T> sender) {
    peer = sender;
    senderAttributes = sender.attributes;
    sender.peer = this;
  }

  public void pull() {
    if (pulled || closed || peer == null) {
      throw cannotPull();
    }
    if (element != null) {
      discardElement();
    }
    pulled = true;
    if (island.relayed != ticket) {
      island.enqueue(peer);
    }
  }

  private RuntimeException cannotPull() {
    if (!closed && peer == null) {
      return notRunning("pull");
    }
    return new IllegalArgumentException(
        closed
            ? misuse("pull", "it is closed; check isClosed, or use tryPull")
            : misuse("pull", "it cannot be pulled twice; wait for onPush"));
  }

  public T grab() {
    T grabbed = element;
    if (grabbed == null || pulled) {
      throw new IllegalArgumentException(
          misuse("grab", "no element is there; grab once, after onPush"));
    }
    element = null;
    return grabbed;
  }

  public boolean isAvailable() {
    return element != null && !pulled;
  }

  public boolean hasBeenPulled() {
    return pulled;
  }

  public void cancel(Throwable cause) {
    Arguments.notNull(cause, "cause");
    if (!closed) {
      if (peer == null) {
        throw notRunning("cancel");
      }
      pulled = false;
      markClosed();
      if (failure != null && failure != cause) {
        island.run.failures.unseen("A failure came too late for " + describeOwner(), failure);
      }
      peer.cancelCause = cause;
      island.enqueue(peer);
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

  public void readN(int count, Procedure<List<T>> andThen, Procedure<List<T>> onClose) {
    if (handler instanceof Reader<?>) {
      throw new IllegalStateException(misuse("read", "a read is already under way"));
    }
    Reader<T> reader = new Reader<>(this, handler, count, andThen, onClose);
    handler = reader;
    Unchecked.run(reader::advance);
  }

  public void read(Procedure<T> andThen, Effect onClose) {
    readN(1, one -> andThen.apply(one.get(0)), none -> onClose.apply());
  }

  public void abortReading() {
    if (handler instanceof Reader<?> reader) {
      attributes.discardAll(reader.end());
    }
  }

  void restoreHandler(InHandler previous) {
    handler = previous;
  }

  /** Serves the sender's next signal: its push if there is one, since that came first. */
  void serve() {
    Member receiver = owner;
    if (closed || receiver == null) {
      discardElement();
      return;
    }
    try {
      if (pulled && element != null) {
        takePush().onPush();
      } else {
        serveTermination();
      }
    } catch (Throwable thrown) {
      receiver.handlerFailed(thrown);
    }
    receiver.stopIfDone();
  }

  /** Takes the element that was pushed and leaves the port pulled, as if it had been again. */
  @SuppressWarnings("NullAway") // A relay is called only with an element on its way.
  T takeRelayed() {
    T taken = element;
    element = null;
    return taken;
  }

  /**
   * This very port, for a relay that reads what a handler has just written. A handler needs more
   * loads to find the port than a relay does, so the processor would read too early and start over.
   */
  Input<T> byDetour() {
    return peer.peer;
  }

  /** Makes the element that was pushed available, and returns the handler that is to be told. */
  InHandler takePush() {
    pulled = false;
    return handler;
  }

  private void serveTermination() throws Exception {
    pulled = false;
    markClosed();
    if (failure == null) {
      handler.onUpstreamFinish();
    } else {
      handler.onUpstreamFailure(failure);
    }
  }

  private void discardElement() {
    T lost = element;
    element = null;
    if (lost != null) {
      attributes.discard(lost, senderAttributes);
    }
  }

  @Override
  void close(@Nullable Throwable cause) {
    cancel(cause == null ? NonFailureCancellation.STAGE_WAS_COMPLETED : cause);
  }

  @Override
  void detach() {
    closed = true;
    abortReading();
    discardElement();
    owner = null;
    handler = NoHandler.INSTANCE;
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
