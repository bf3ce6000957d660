package dev.weir.net;

import dev.weir.runtime.Dispatcher;
import io.netty.channel.EventLoop;

/**
 * Lets a socket's event loop take the turn that its news causes, which saves a hand-off to the pool
 * and one back for each message. Every other turn, and what one turn leaves undone, goes to the
 * pool. Unlike with {@code resumeOnWakingThread}, no thread of the user's is ever borrowed.
 */
final class LoopTurns implements Dispatcher {
  private final Dispatcher pool = Dispatcher.shared();
  private final EventLoop loop;
  private boolean waking; // For the event loop only.

  LoopTurns(EventLoop loop) {
    this.loop = loop;
  }

  /** Runs {@code wake}, and the first turn that it dispatches. Called on the event loop. */
  void wake(Runnable wake) {
    waking = true;
    try {
      wake.run();
    } finally {
      waking = false;
    }
  }

  @Override
  public void dispatch(Runnable turn) {
    if (loop.inEventLoop() && waking) {
      waking = false;
      turn.run();
    } else {
      pool.dispatch(turn);
    }
  }

  @Override
  public boolean requeue(Runnable turn) {
    if (!loop.inEventLoop()) {
      return pool.requeue(turn);
    }
    pool.dispatch(turn);
    return true;
  }

  @Override
  public int throughput() {
    return pool.throughput();
  }
}
