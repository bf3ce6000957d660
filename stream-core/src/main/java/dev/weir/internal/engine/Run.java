package dev.weir.internal.engine;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** What the islands of one run share, its substreams' too. Any thread may call. */
final class Run {
  private static final AtomicLong IDS = new AtomicLong();

  final FailureLog failures = new FailureLog();

  /** Both are written before the first island starts. */
  @Nullable String name;

  @Nullable Observation observation;

  private long id;

  /** Drawn when it is first asked for, so that starting a stream touches no shared counter. */
  synchronized long id() {
    if (id == 0) {
      id = IDS.incrementAndGet();
    }
    return id;
  }

  void inContext(Runnable task) {
    List<AutoCloseable> context = observation == null ? List.of() : observation.enter();
    try {
      task.run();
    } finally {
      Observation.leave(context);
    }
  }
}
