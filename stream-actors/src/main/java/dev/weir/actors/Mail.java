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

  /** For anything from a mailbox. */
  static boolean isMessage(Object item) {
    return !(item instanceof Mail mail) || mail.isMessage();
  }

  /** A {@link dev.weir.runtime.PoisonPill} in its place in the queue. */
  static final class Pill extends Mail {
    private final ActorCell<?> cell;

    Pill(ActorCell<?> cell) {
      this.cell = cell;
    }

    @Override
    void open() {
      cell.stopAfterThis();
    }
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
