package dev.weir.internal.engine;

import dev.weir.graph.Attributes;
import org.jspecify.annotations.Nullable;

/**
 * One end of a connection. Each end has its own view: a signal changes the sender's at once, and
 * the receiver's when its event is served. Only the island's turn may touch a port.
 */
@SuppressWarnings("NullAway.Init") // Bound while the graph is materialized.
public abstract sealed class Port implements End permits Input, Output {
  static final int CLOSED = 1;

  /**
   * A {@link StageRelay} or a {@link FeedingStep} is in one of the owner's handlers; or the owner
   * is the chain of a {@link PollingStep} that is in its loop.
   */
  static final int IN_RELAY = 2;

  /** The blueprint's inlet or outlet, or a name. */
  public final Object id;

  /** Null once the owner has stopped, so that neither the peer nor the island keeps it alive. */
  @Nullable Member owner;

  Island island;
  Attributes attributes;

  /** The bits above and the subclass's own. One word, so that one test allows a signal. */
  int state;

  Port(Object id) {
    this.id = id;
  }

  final void bind(Island island, Attributes attributes) {
    this.island = island;
    this.attributes = attributes;
  }

  public final boolean isClosed() {
    return has(CLOSED);
  }

  final boolean has(int bit) {
    return (state & bit) != 0;
  }

  /** Closes this end because its owner stops, with what stopped it if anything did. */
  abstract void close(@Nullable Throwable cause);

  /** Closes this end without a signal to the other, and lets go of the owner. */
  abstract void detach();

  abstract boolean hasHandler();

  abstract Port peer();

  /** Closes this end, and clears the bits in {@code moot}. */
  final void markClosed(int moot) {
    state = (state | CLOSED) & ~moot;
    if (owner != null) {
      owner.portClosed(this);
    }
  }

  final String describeOwner() {
    return owner == null ? "a stage that has stopped" : owner.describe();
  }

  final String misuse(String action, String rule) {
    return "Cannot " + action + " port '" + id + "' of " + describeOwner() + ": " + rule;
  }

  final IllegalStateException notRunning(String action) {
    return new IllegalStateException(
        misuse(action, "the stage is not running yet; use ports from preStart on"));
  }
}
