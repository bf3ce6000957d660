package dev.weir.tests.runtime;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.runtime.Cancellable;
import dev.weir.runtime.Scheduler;
import dev.weir.testkit.Simulation;
import dev.weir.tests.support.CapturedLog;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SchedulerTest {
  @RegisterExtension final CapturedLog log = new CapturedLog();
  @AutoClose final Simulation simulation = Simulation.create(1);
  private final Scheduler scheduler = simulation.materializer().scheduler();
  private final RuntimeException boom = new IllegalStateException("boom");
  private final List<Long> seconds = new ArrayList<>();

  private void noteTime() {
    seconds.add(simulation.elapsed().toSeconds());
  }

  /** Holds its first task back for five seconds. */
  private Executor lateOnce() {
    return task -> scheduler.scheduleOnce(ofSeconds(seconds.isEmpty() ? 5 : 0), task);
  }

  @Test
  void aFixedDelayCountsFromTheLastRun() {
    Cancellable task =
        scheduler.scheduleWithFixedDelay(ofSeconds(1), ofSeconds(2), this::noteTime, lateOnce());
    simulation.advance(ofSeconds(10));
    assertThat(task.cancel()).isTrue();
    simulation.advance(ofHours(1));
    assertThat(seconds).containsExactly(6L, 8L, 10L);
  }

  @Test
  void aFixedRateCatchesUp() {
    scheduler.scheduleAtFixedRate(ofSeconds(1), ofSeconds(2), this::noteTime, lateOnce());
    simulation.advance(ofSeconds(10));
    assertThat(seconds).containsExactly(6L, 6L, 6L, 7L, 9L);
  }

  @Test
  void aTaskThatThrowsIsLoggedAndNotRepeated() {
    Cancellable task =
        scheduler.scheduleAtFixedRate(
            Duration.ZERO,
            ofSeconds(1),
            () -> {
              throw boom;
            });
    simulation.advance(ofHours(1));
    assertThat(task.isCancelled()).isTrue();
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void aFutureIsMadeAfterTheDelayUnlessItIsCancelled() {
    scheduler
        .after(ofSeconds(1), () -> CompletableFuture.runAsync(this::noteTime, Runnable::run))
        .toCompletableFuture()
        .cancel(false);
    assertThat(
            simulation.await(
                scheduler.after(
                    ofHours(1), () -> CompletableFuture.completedFuture(simulation.elapsed()))))
        .isEqualTo(ofHours(1));
    assertThatThrownBy(
            () ->
                simulation.await(
                    scheduler.after(ofHours(1), () -> CompletableFuture.failedFuture(boom))))
        .hasCause(boom);
    assertThat(seconds).isEmpty();
  }

  @Test
  void aDispatcherRunsAFuturesTask() {
    CompletableFuture<Integer> one =
        CompletableFuture.supplyAsync(() -> 1, simulation.materializer().dispatcher());
    assertThat(one).isNotDone();
    assertThat(simulation.await(one)).isEqualTo(1);
  }
}
