package dev.weir.remote.internal;

import dev.weir.actors.ActorSystem;
import dev.weir.runtime.Mailbox;
import java.lang.System.Logger.Level;

/** Runs tasks one at a time and in order, on a system's dispatcher. */
final class Turns extends Mailbox<Runnable> {
  /** A task may be a frame with hundreds of messages. */
  private static final int TASKS_IN_A_TURN = 16;

  private final System.Logger log;

  Turns(ActorSystem<?> system) {
    super(system.dispatcher());
    this.log = system.log();
    start();
  }

  @Override
  protected boolean turn(int throughput) {
    for (int left = Math.min(throughput, TASKS_IN_A_TURN); left > 0; left--) {
      Runnable task = poll();
      if (task == null) {
        break;
      }
      try {
        task.run();
      } catch (Throwable failure) {
        log.log(Level.ERROR, "A node failed to handle an event", failure);
      }
    }
    return false;
  }

  /** The node must still be able to leave, and to free its port. */
  @Override
  protected void onRejected(Throwable cause) {
    while (isMessageWaiting()) {
      turn(TASKS_IN_A_TURN);
    }
  }
}
