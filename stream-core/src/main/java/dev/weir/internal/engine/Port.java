package dev.weir.internal.engine;

import dev.weir.graph.Attributes;
import org.jspecify.annotations.Nullable;

/**
 * One end of a connection. Each end has its own view: a signal changes the sender's at once, and
 * the receiver's when its event is served. Only the island's turn may touch a port.
 */
@SuppressWarnings("NullAway.Init") // Bound while the graph is materialized.
public abstract sealed class Port implements End permits Input, Output {
  /** The blueprint's inlet or outlet, or a name. */
  public final Object id;

  /** Null once the owner has stopped, so that neither the peer nor the island keeps it alive. */
  @Nullable Member owner;

  Island island;
  Attributes attributes;
  boolean closed;

  /**
   * Its owner's, if a {@link Relay} serves this port. While that is the island's {@code relayed}, a
   * push or a pull queues no event: the relay finds it in the port's state.
   */
  int ticket;

  Port(Object id) {
    this.id = id;
  }

  final void bind(Island island, Attributes attributes) {
    this.island = island;
    this.attributes = attributes;
  }

  public final boolean isClosed() {
    return closed;
  }

  /** Closes this end because its owner stops, with what stopped it if anything did. */
  abstract void close(@Nullable Throwable cause);

  /** Closes this end without a signal to the other, and lets go of the owner. */
  abstract void detach();

  abstract boolean hasHandler();

  abstract Port peer();

  final void markClosed() {
    closed = true;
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
