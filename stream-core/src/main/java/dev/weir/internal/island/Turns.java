package dev.weir.internal.island;

import dev.weir.runtime.Dispatcher;
import org.jspecify.annotations.Nullable;

/**
 * Finds the thread for each turn of one island: that of its dispatcher or, if the user has opted
 * in, the one that wakes it.
 */
final class Turns implements Dispatcher {
  private final Dispatcher dispatcher;

  /** Set on the island. A waker that reads it late only leaves a turn to the dispatcher. */
  boolean takenByWaker;

  /**
   * The thread that is waking the island. Each compares it only with itself, and clears it before
   * it leaves; so a race can only send a turn to the dispatcher.
   */
  @Nullable Thread waker;

  /** The waker, while it takes a turn. Only the holder of the mailbox's claim sets it. */
  private @Nullable Thread guest;

  Turns(Dispatcher dispatcher) {
    this.dispatcher = dispatcher;
  }

  @Override
  public void dispatch(Runnable turn) {
    if (waker == Thread.currentThread()) {
      waker = null;
      guest = Thread.currentThread();
      turn.run();
    } else {
      guest = null;
      dispatcher.dispatch(turn);
    }
  }

  @Override
  public boolean requeue(Runnable turn) {
    if (guest == null) {
      return dispatcher.requeue(turn);
    }
    guest = null; // It has had its one turn.
    dispatcher.dispatch(turn);
    return true;
  }

  @Override
  public int throughput() {
    return dispatcher.throughput();
  }

  @Override
  public @Nullable Gate newGate() {
    return dispatcher.newGate();
  }
}
