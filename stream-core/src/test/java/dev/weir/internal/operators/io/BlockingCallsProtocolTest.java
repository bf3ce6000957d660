package dev.weir.internal.operators.io;

import static dev.weir.tests.support.Interleaving.check;
import static dev.weir.tests.support.Interleaving.inParallel;

import dev.weir.internal.island.Run;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.Scheduler;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jetbrains.lincheck.Lincheck;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("lincheck")
class BlockingCallsProtocolTest {
  @Test
  void aCallThatOutlastsTheEndHasATimer() {
    Throwable cause = new IllegalStateException();
    Lincheck.runConcurrentTest(
        1_000,
        () -> {
          Timers timers = new Timers();
          BlockingCalls calls = new BlockingCalls(new Run(), timers, Duration.ZERO, null);
          AtomicBoolean ended = new AtomicBoolean();
          AtomicBoolean watched = new AtomicBoolean();
          inParallel(
              () -> {
                try {
                  watched.set(calls.make(() -> !ended.get() || timers.anySet, result -> {}));
                } catch (Exception failure) {
                  throw new AssertionError(failure);
                }
              },
              () -> {
                calls.onEnd(cause);
                ended.set(true);
              });
          check(watched.get(), "The call could block for ever");
        });
  }

  /** None ever fires. */
  private static final class Timers implements Scheduler, Cancellable {
    volatile boolean anySet;

    @Override
    public long nanoTime() {
      return 0;
    }

    @Override
    public Cancellable scheduleOnce(Duration delay, Runnable task) {
      anySet = true;
      return this;
    }

    @Override
    public boolean cancel() {
      return false;
    }

    @Override
    public boolean isCancelled() {
      return false;
    }
  }
}
