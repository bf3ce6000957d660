package dev.weir.actors;

import dev.weir.runtime.DeadLetter;

/** Whatever is in an actor's mailbox other than a bare message. Only the actor's turn calls. */
abstract class Mail {
  /** Takes effect in the running actor. What it throws is supervised. */
  abstract void open() throws Exception;

  /** Called in place of {@link #open} if that will never be. */
  void refuse(DeadLetter.Reason reason) {}

  /** Whether it may be turned away for lack of room. */
  boolean isMessage() {
    return false;
  }

  /** Bookkeeping, which is done also while the actor restarts or stops. */
  static final class Chore extends Mail {
    private final Runnable task;

    Chore(Runnable task) {
      this.task = task;
    }

    @Override
    void open() {
      task.run();
    }
  }
}
