package dev.weir.internal.island;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** What the islands of one run share, its substreams' too. Any thread may call. */
public final class Run {
  private static final AtomicLong IDS = new AtomicLong();

  public final FailureLog failures = new FailureLog();

  /** Both are written before the first island starts. */
  public @Nullable String name;

  public @Nullable Observation observation;

  /** The thread that awaits the run, if any. */
  public @Nullable Caller caller;

  /** Set before its islands are sent an abort. */
  public volatile boolean aborted;

  /** The latest failure of a stream that read a tail, which no outlet of this run shows. */
  public volatile @Nullable Throwable tailFailure;

  private long id;

  /** Drawn when it is first asked for, so that starting a stream touches no shared counter. */
  public synchronized long id() {
    if (id == 0) {
      id = IDS.incrementAndGet();
    }
    return id;
  }

  public void inContext(Runnable task) {
    List<AutoCloseable> context = observation == null ? List.of() : observation.enter();
    try {
      task.run();
    } finally {
      Observation.leave(context);
    }
  }
}
