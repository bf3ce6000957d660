package dev.weir.internal.host;

import dev.weir.internal.step.Chain;
import dev.weir.internal.step.Step;
import org.jspecify.annotations.Nullable;

/**
 * A logic's view of one end of a connection. What the logic signals changes this view at once, and
 * takes effect when its handler has returned. Only the island's turn may touch a port.
 */
public abstract sealed class Port permits InPort, OutPort {
  static final int CLOSED = 1;

  /** The stage is not on an island yet. */
  static final int UNWIRED = 2;

  /** The blueprint's inlet or outlet, or a name. */
  public final Object id;

  final LogicStage stage;

  /** The chain that begins or ends here. That of a substream comes when the substream is run. */
  @Nullable Chain chain;

  /** The bits above and the subclass's own. One word, so that one test allows a signal. */
  int state = UNWIRED;

  Port(Object id, LogicStage stage) {
    this.id = id;
    this.stage = stage;
  }

  public final boolean isClosed() {
    return has(CLOSED);
  }

  final boolean has(int bit) {
    return (state & bit) != 0;
  }

  /** Closes this end because its stage stops, with what stopped it if anything did. */
  abstract void close(@Nullable Throwable cause);

  /** Closes this end without a signal to the other, and lets go of the handler. */
  abstract void detach();

  abstract boolean hasHandler();

  /** A new step to stand for this port in a chain. */
  abstract Step<?, ?> newStep();

  /** Closes this end, and clears the bits in {@code moot}. */
  final void markClosed(int moot) {
    state = (state | CLOSED) & ~moot;
    stage.portClosed(this);
  }

  final String misuse(String action, String rule) {
    return "Cannot " + action + " port '" + id + "' of " + stage.describe() + ": " + rule;
  }

  final IllegalStateException notRunning(String action) {
    return new IllegalStateException(
        misuse(action, "the stage is not running yet; use ports from preStart on"));
  }
}
