package dev.weir.testkit;

import dev.weir.function.Creator;
import dev.weir.runtime.Scheduler;
import dev.weir.stage.Materializer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a probe has seen and the test has not yet asked about. */
final class Signals<S> {
  /** How long an expectation waits unless it is told otherwise. */
  static final Duration PATIENCE = Duration.ofSeconds(10);

  /** How long it must stay quiet for an {@code expectNoMessage} that is given no time. */
  static final Duration QUIET = Duration.ofMillis(100);

  private final ProbeQueue<S> queue = new ProbeQueue<>();
  private final Supplier<Materializer> materializer;

  Signals(Supplier<Materializer> materializer) {
    this.materializer = materializer;
  }

  private Scheduler clock() {
    return materializer.get().scheduler();
  }

  Duration patience() {
    return queue.remainingOr(PATIENCE, clock());
  }

  <R extends @Nullable Object> R within(Duration min, Duration max, Creator<R> body) {
    return queue.within(min, max, clock(), body);
  }

  /** Waits for the other side of a subscription, and leaves the signals where they are. */
  <P> P await(CompletableFuture<P> peer, String expected) {
    if (!peer.isDone()) {
      ProbeQueue<P> arrival = new ProbeQueue<>();
      peer.thenAccept(arrival::add);
      Duration timeout = patience();
      if (arrival.poll(timeout, clock()) == null) {
        throw nothingCame(expected, timeout);
      }
    }
    return peer.join();
  }

  private AssertionError nothingCame(String expected, Duration timeout) {
    return new AssertionError(
        "Expected %s, but nothing came within %s\n%s"
            .formatted(expected, timeout, Snapshots.explain(materializer.get())));
  }

  <K extends S> K expect(Class<K> kind, String expected) {
    return expect(kind, expected, patience());
  }

  void add(S signal) {
    queue.add(signal);
  }

  /** The next signal, or null after {@code timeout}. In a simulation, this drives it. */
  @Nullable S poll(Duration timeout) {
    return queue.poll(timeout, clock());
  }

  /** The next signal, which must be of this kind. */
  <K extends S> K expect(Class<K> kind, String expected, Duration timeout) {
    S signal = poll(timeout);
    if (signal == null) {
      throw nothingCame(expected, timeout);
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
