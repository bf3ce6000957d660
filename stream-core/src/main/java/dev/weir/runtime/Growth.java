package dev.weir.runtime;

import dev.weir.internal.util.Log;
import dev.weir.internal.util.WeirThread;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/**
 * Adds a thread to a pool whose workers are all blocked while turns wait. It looks at the pool from
 * the timer's thread, for as long as turns wait.
 *
 * <p>A dispatch adds its turn, finds no spare worker and then reads {@code watching}; a look clears
 * that and then reads the queues. So a turn that waits is always watched.
 */
final class Growth extends TimerThread.Alarm {
  static final int MOST_ADDED_THREADS = 256;

  private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(25);

  /** A new thread may well block as the others did, so the next few looks come sooner. */
  private static final long QUICK_LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

  private static final int QUICK_LOOKS = 16;
  private static final int LOGGED_FRAMES = 16;
  private static final int LOGGED_THREADS = 4;

  /** What it takes, beyond that no turn has ended between three looks. */
  enum Rule {
    /** Nothing more. */
    WHEN_HELD_UP,
    /** No worker computes. */
    WHEN_BLOCKED,
    /**
     * One of them also waits for a stream, which may need this pool. The size that a user chose may
     * be meant to limit other blocking calls.
     */
    WHEN_AWAITING_A_STREAM
  }

  private final WorkerPool pool;
  private final Rule rule;
  private final AtomicBoolean watching = new AtomicBoolean();

  // Only the timer's thread touches these.
  private long turnsSeen;
  private boolean wasBlocked;
  private int quickLooksLeft;
  private boolean logged;

  Growth(WorkerPool pool, Rule rule) {
    this.pool = pool;
    this.rule = rule;
  }

  /** No worker is spare. Any thread may call, and nothing is thrown. */
  void watch() {
    if (!watching.get() && watching.compareAndSet(false, true)) {
      try {
        TimerThread.INSTANCE.set(this, LOOK_NANOS);
      } catch (OutOfMemoryError full) {
        watching.set(false); // The next dispatch tries again.
      }
    }
  }

  @Override
  void ring() {
    long turns = pool.turnsEnded();
    boolean blocked = turns == turnsSeen && pool.isExhausted() && holds(pool.threads());
    turnsSeen = turns;
    if (blocked && wasBlocked) {
      grow();
    }
    wasBlocked = blocked && !wasBlocked;
    if (quickLooksLeft > 0 || pool.isExhausted()) {
      TimerThread.INSTANCE.set(this, quickLooksLeft > 0 ? QUICK_LOOK_NANOS : LOOK_NANOS);
      quickLooksLeft = Math.max(0, quickLooksLeft - 1);
      return;
    }
    watching.set(false);
    if (pool.isExhausted()) {
      watch();
    }
  }

  private boolean holds(WeirThread[] workers) {
    return switch (rule) {
      case WHEN_HELD_UP -> true;
      case WHEN_BLOCKED -> Stream.of(workers).allMatch(Growth::isBlocked);
      case WHEN_AWAITING_A_STREAM ->
          Stream.of(workers).anyMatch(worker -> worker.awaitsStream)
              && Stream.of(workers).allMatch(Growth::isBlocked);
    };
  }

  private static boolean isBlocked(Thread worker) {
    Thread.State state = worker.getState();
    return state != Thread.State.RUNNABLE || WeirThread.isBlocked(state, worker.getStackTrace());
  }

  private void grow() {
    if (!logged && Stream.of(pool.threads()).allMatch(Growth::isBlocked)) {
      String warning = warning(pool.threads());
      // A log's handlers are user code.
      SystemScheduler.INSTANCE.scheduleOnce(Duration.ZERO, () -> Log.warning(warning));
      logged = true;
    }
    if (pool.addThread()) {
      quickLooksLeft = QUICK_LOOKS;
    }
  }

  private String warning(WeirThread[] workers) {
    StringBuilder text =
        new StringBuilder("Every thread of the pool '")
            .append(pool.name)
            .append("' is blocked while work waits, so it adds threads, ")
            .append(MOST_ADDED_THREADS)
            .append(" at most. Move blocking code into mapBlocking, or onto the blocking")
            .append(" dispatcher. This is logged once.");
    for (int i = 0; i < Math.min(workers.length, LOGGED_THREADS); i++) {
      text.append('\n').append(workers[i].getName()).append(':');
      Stream.of(workers[i].getStackTrace())
          .limit(LOGGED_FRAMES)
          .forEach(frame -> text.append("\n  at ").append(frame));
    }
    return text.toString();
  }
}
