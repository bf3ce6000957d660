package dev.weir.testkit;

import dev.weir.internal.util.Durations;
import dev.weir.stage.GraphStageLogic;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What a probe's stage has seen and the test has not yet asked about. */
final class Signals<S> {
  /** How long an expectation waits unless it is told otherwise. */
  static final Duration PATIENCE = Duration.ofSeconds(10);

  private final BlockingQueue<S> queue = new LinkedBlockingQueue<>();
  private final GraphStageLogic logic;

  Signals(GraphStageLogic logic) {
    this.logic = logic;
  }

  void add(S signal) {
    queue.add(signal);
  }

  /** The next signal, or null after {@code timeout}. In a simulation, this drives it. */
  @Nullable S poll(Duration timeout) {
    if (logic.materializer().scheduler() instanceof SimulatedRuntime simulation) {
      simulation.runUntil(() -> !queue.isEmpty(), timeout);
      return queue.poll();
    }
    try {
      return queue.poll(Durations.nanos(timeout), TimeUnit.NANOSECONDS);
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw new AssertionError("Interrupted while a probe waited", interrupt);
    }
  }

  /** The next signal, which must be of this kind. */
  <K extends S> K expect(Class<K> kind, String expected, Duration timeout) {
    S signal = poll(timeout);
    if (signal == null) {
      throw new AssertionError("Expected " + expected + ", but nothing came within " + timeout);
    }
    if (!kind.isInstance(signal)) {
      throw unexpected(expected, signal);
    }
    return kind.cast(signal);
  }

  void expectNone(Duration duration) {
    S signal = poll(duration);
    if (signal != null) {
      throw unexpected("nothing for " + duration, signal);
    }
  }

  static AssertionError unexpected(String expected, Object came) {
    return new AssertionError(
        "Expected " + expected + ", but got " + came,
        came instanceof Caused caused ? caused.cause() : null);
  }

  /** A signal that carries an exception, whose stack trace a failed expectation should show. */
  interface Caused {
    Throwable cause();
  }
}
