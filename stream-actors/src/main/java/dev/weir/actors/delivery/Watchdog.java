package dev.weir.actors.delivery;

import dev.weir.runtime.Dispatcher;
import dev.weir.runtime.Scheduler;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Gives up work on a connection that makes no progress. A socket's timeout covers only reads, and
 * over TLS not even closing the socket ends a write. So the work runs on another thread, which the
 * caller can leave behind. It keeps real time, as the database does.
 */
final class Watchdog {
  /** Not the system's dispatcher: the callers wait there, and may be holding all its threads. */
  private static final Dispatcher THREADS = Dispatcher.blocking().onPlatformThreads();

  private final Scheduler clock = Scheduler.system();
  private volatile long progressedAt = clock.nanoTime();
  private volatile boolean givenUp;

  private Watchdog() {}

  static <R> R run(Connection connection, Duration patience, Database.Work<R> work)
      throws Exception {
    Watchdog watchdog = new Watchdog();
    FutureTask<R> result = new FutureTask<>(() -> work.run(connection, watchdog::onProgress));
    THREADS.dispatch(result);
    try {
      return watchdog.await(result, patience);
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw failed.getCause() instanceof Exception cause ? cause : failed;
    } catch (InterruptedException | SQLTimeoutException unfinished) {
      watchdog.givenUp = true;
      try {
        connection.abort(THREADS::dispatch);
      } catch (SQLException also) {
        unfinished.addSuppressed(also);
      }
      throw unfinished;
    }
  }

  private <R> R await(Future<R> result, Duration patience)
      throws ExecutionException, InterruptedException, SQLTimeoutException {
    while (true) {
      long seen = progressedAt;
      try {
        return result.get(seen + patience.toNanos() - clock.nanoTime(), TimeUnit.NANOSECONDS);
      } catch (TimeoutException late) {
        if (progressedAt == seen) {
          throw new SQLTimeoutException(
              "The database took no data and gave no answer for %d ms (durableQueueRequestTimeout)"
                  .formatted(patience.toMillis()));
        }
      }
    }
  }

  private void onProgress() {
    if (givenUp) {
      throw new CancellationException("The caller has given up");
    }
    progressedAt = clock.nanoTime();
  }
}
