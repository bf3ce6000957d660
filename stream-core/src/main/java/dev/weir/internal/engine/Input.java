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
  private static final int UNWIRED = 4;
  private static final int PULLED = 8;
  private static final int ARRIVED = 16;

  /** A relay has served the latest push, and will look for the pull, which so queues no event. */
  private static final int RELAYED = 32;

  private Output<T> peer;
  Attributes senderAttributes;
  InHandler handler = NoHandler.INSTANCE;

  /** On its way while the port is pulled; then there to be grabbed. */
  @Nullable T element;

  /** What the sender failed with, from the moment that it did. */
  @Nullable Throwable failure;

  /** Set once the port is part of a hot {@link Line}. */
  @Nullable Relay relay;

  Input(Object id) {
    super(id);
    state = UNWIRED;
  }

  void connect(Output<T> sender) {
    peer = sender;
    senderAttributes = sender.attributes;
    sender.peer = this;
    state &= ~UNWIRED;
  }

  public void pull() {
    if (state == RELAYED) {
      state = RELAYED | PULLED;
      return;
    }
    pullUnheard();
    if (!has(RELAYED)) {
      island.enqueue(peer);
    }
  }

  /** A pull that queues no event. */
  private void pullUnheard() {
    if (has(CLOSED | UNWIRED | PULLED | ARRIVED)) {
      if (has(CLOSED | UNWIRED | PULLED)) {
        throw cannotPull();
      }
      discardElement();
    }
    state |= PULLED;
  }

  private RuntimeException cannotPull() {
    if (!isClosed() && peer == null) {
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
      if (peer == null) {
        throw notRunning("cancel");
      }
      markClosed(PULLED);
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
      attributes.discardAll(reader.end());
    }
  }

  void restoreHandler(InHandler previous) {
    handler = previous;
  }

  /** Serves the sender's next signal: its push if there is one, since that came first. */
  void serve() {
    Member receiver = owner;
    if (isClosed() || receiver == null) {
      discardElement();
      return;
    }
    boolean pushed = hasBeenPulled() && element != null;
    if (pushed && relay != null && island.isQuiet()) {
      if (relay.enter(island)) {
        island.enqueue(peer);
      }
      return;
    }
    try {
      if (pushed) {
        state = ARRIVED;
        handler.onPush();
      } else {
        serveTermination();
      }
    } catch (Throwable thrown) {
      receiver.handlerFailed(thrown);
    }
    receiver.stopIfDone();
  }

  // For relays, and for steps that call a logic

  /** Makes the element that was pushed available. {@code bits} may be {@link #IN_RELAY}. */
  void beginRelay(int bits) {
    state = ARRIVED | RELAYED | bits;
  }

  /** Whether the owner has pulled, with no other change. The port may be left in that state. */
  boolean isPulledAgain() {
    return state == (PULLED | RELAYED);
  }

  /** True if the owner has pulled. */
  boolean endRelay() {
    state &= ~(RELAYED | IN_RELAY);
    return hasBeenPulled();
  }

  /** Takes the element that was pushed and leaves the port pulled, as if it had been again. */
  @SuppressWarnings("NullAway") // A relay is called only with an element on its way.
  T takeRelayed() {
    T taken = element;
    element = null;
    return taken;
  }

  /** As {@link #withdrawPull}, before the owner gets that element. {@link #endRelay} follows. */
  void beginFeeding() {
    state = IN_RELAY;
  }

  /** Ends the feeding with a pull that queues no event, if the owner has left the port alone. */
  boolean pullIfUntouched() {
    if (state != IN_RELAY) {
      return false;
    }
    state = PULLED;
    return true;
  }

  /** Pulls an idle port without an event. {@link #endRelay} or {@link #withdrawPull} follows. */
  void beginPolling() {
    state = PULLED | IN_RELAY;
  }

  /** An element has passed the port by, and used up its pull. The port must be open. */
  void withdrawPull() {
    state = 0;
  }

  /** See {@link Output#byDetour}. */
  Input<T> byDetour() {
    return peer.peer;
  }

  private void serveTermination() throws Exception {
    markClosed(PULLED);
    island.calling(owner);
    try {
      if (failure == null) {
        handler.onUpstreamFinish();
      } else {
        handler.onUpstreamFailure(failure);
      }
    } finally {
      island.calling(null);
    }
  }

  private void discardElement() {
    T lost = element;
    element = null;
    state &= ~ARRIVED;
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
    state |= CLOSED;
    abortReading();
    discardElement();
    owner = null;
    relay = null;
    handler = NoHandler.INSTANCE;
  }

  @Override
  Output<T> peer() {
    return peer;
  }

  @Override
  boolean hasHandler() {
    return getHandler() != NoHandler.INSTANCE;
  }
}
