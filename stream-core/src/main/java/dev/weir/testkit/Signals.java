package dev.weir.testkit;

import dev.weir.stage.GraphStageLogic;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What a probe's stage has seen and the test has not yet asked about. */
final class Signals<S> {
  /** How long an expectation waits unless it is told otherwise. */
  static final Duration PATIENCE = Duration.ofSeconds(10);

  private final ProbeQueue<S> queue = new ProbeQueue<>();
  private final GraphStageLogic logic;

  Signals(GraphStageLogic logic) {
    this.logic = logic;
  }

  void add(S signal) {
    queue.add(signal);
  }

  /** The next signal, or null after {@code timeout}. In a simulation, this drives it. */
  @Nullable S poll(Duration timeout) {
    return queue.poll(timeout, logic.materializer().scheduler());
  }

  /** The next signal, which must be of this kind. */
  <K extends S> K expect(Class<K> kind, String expected, Duration timeout) {
    S signal = poll(timeout);
    if (signal == null) {
      throw new AssertionError(
          "Expected %s, but nothing came within %s\n%s"
              .formatted(expected, timeout, Snapshots.explain(logic.materializer())));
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
