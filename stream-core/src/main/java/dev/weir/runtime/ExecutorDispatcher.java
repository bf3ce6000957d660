package dev.weir.runtime;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;

/** A dispatcher on somebody else's threads. */
final class ExecutorDispatcher implements Dispatcher {
  private final Executor executor;

  ExecutorDispatcher(Executor executor) {
    this.executor = executor;
  }

  @Override
  public void dispatch(Runnable turn) {
    submit(new Submission(turn, true));
  }

  @Override
  public boolean requeue(Runnable turn) {
    Submission submission = new Submission(turn, false);
    submit(submission);
    return !submission.declined;
  }

  /**
   * An executor may queue a task and then throw, as a pool does that cannot start a thread. The
   * turn then either runs or is refused, but not both.
   */
  private void submit(Submission submission) {
    try {
      executor.execute(submission);
    } catch (Throwable refusal) {
      if (submission.taken.compareAndSet(false, true)) {
        throw refusal;
      }
    } finally {
      submission.submitted = true;
    }
  }

  private static final class Submission implements Runnable {
    private final Runnable turn;
    private final Thread submitter = Thread.currentThread();
    private final AtomicBoolean taken = new AtomicBoolean();

    // Only the submitter touches these.
    private boolean submitted;
    private boolean declined;

    /** A turn that is requeued must not run inside {@code execute}: each would nest in the last. */
    Submission(Runnable turn, boolean mayRunInline) {
      this.turn = turn;
      this.submitted = mayRunInline;
    }

    @Override
    public void run() {
      if (Thread.currentThread() == submitter && !submitted) {
        declined = true;
      } else if (taken.compareAndSet(false, true)) {
        turn.run();
      }
    }
  }
}
