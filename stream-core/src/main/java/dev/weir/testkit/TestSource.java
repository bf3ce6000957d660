package dev.weir.testkit;

import dev.weir.function.Creator;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.Materializer;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscriber;

/** A source that a test operates by hand. */
public final class TestSource {
  private TestSource() {}

  /** Emits nothing until its probe does. */
  public static <T> Source<T, Probe<T>> create() {
    return Source.fromGraph(new ProbedSource<T, Probe<T>>(probe -> probe));
  }

  /** As {@link #create()}. The probe waits on the materializer that runs the source. */
  public static <T> Source<T, TestPublisher.Probe<T>> create(Materializer materializer) {
    Arguments.notNull(materializer, "materializer");
    return Source.fromGraph(new ProbedSource<T, TestPublisher.Probe<T>>(probe -> probe));
  }

  /** The same as {@link #create(Materializer)}. */
  public static <T> Source<T, TestPublisher.Probe<T>> probe(Materializer materializer) {
    return create(materializer);
  }

  /**
   * Sends signals, and checks what comes back. Expectations wait and fail as those of {@link
   * TestSink.Probe} do. For one thread at a time.
   */
  public static sealed class Probe<T> permits TestPublisher.Probe {
    final Signals<Signal> signals;
    final CompletableFuture<Subscriber<? super T>> subscriber = new CompletableFuture<>();
    private long demand;

    Probe(Supplier<Materializer> materializer) {
      signals = new Signals<>(materializer);
    }

    private Subscriber<? super T> subscriber() {
      return signals.await(subscriber, "a subscriber");
    }

    /**
     * Waits for a subscriber, which the probe of a source has from the start. Sending does this by
     * itself.
     */
    public Probe<T> ensureSubscription() {
      subscriber();
      return this;
    }

    /** The same as {@link #ensureSubscription}: the probe stands for its one subscription. */
    public Probe<T> expectSubscription() {
      return ensureSubscription();
    }

    /**
     * Waits for demand, unless some is left, and returns how much there is. For the probe of a
     * source that is always 1, since stages pull one by one.
     */
    public long expectRequest() {
      if (demand == 0) {
        demand = signals.expect(Request.class, "a request").n();
      }
      return demand;
    }

    /** The next request, which must be for exactly {@code n} elements. */
    public Probe<T> expectRequest(long n) {
      Arguments.positive(n, "n");
      String wanted = "a request for " + n;
      Request request = signals.expect(Request.class, wanted);
      demand = demand + request.n() < 0 ? Long.MAX_VALUE : demand + request.n();
      if (request.n() != n) {
        throw Signals.unexpected(wanted, "one for " + request.n());
      }
      return this;
    }

    /** Waits for demand, and sends the element. If it crosses a cancellation, it is discarded. */
    public Probe<T> sendNext(T element) {
      Arguments.notNull(element, "element");
      expectRequest();
      demand--;
      subscriber().onNext(element);
      return this;
    }

    /** Completes the source. */
    public Probe<T> sendComplete() {
      subscriber().onComplete();
      return this;
    }

    /** Fails the source with {@code cause}. */
    public Probe<T> sendError(Throwable cause) {
      Arguments.notNull(cause, "cause");
      subscriber().onError(cause);
      return this;
    }

    /** As {@link TestSink.Probe#within(Duration, Creator)}. */
    public <R extends @Nullable Object> R within(Duration max, Creator<R> body) {
      return within(Duration.ZERO, max, body);
    }

    /** As {@link TestSink.Probe#within(Duration, Duration, Creator)}. */
    public <R extends @Nullable Object> R within(Duration min, Duration max, Creator<R> body) {
      return signals.within(min, max, body);
    }

    /** Neither a new request nor a cancellation arrives for 100 ms. */
    public Probe<T> expectNoMessage() {
      return expectNoMessage(Signals.QUIET);
    }

    /** Neither a new request nor a cancellation arrives for this long. */
    public Probe<T> expectNoMessage(Duration duration) {
      signals.expectNone(duration);
      return this;
    }

    /**
     * Waits for the cancellation, past any request, and returns its cause. An abrupt stop counts.
     */
    public Throwable expectCancellation() {
      Signal signal;
      do {
        signal = signals.expect(Signal.class, "a cancellation");
      } while (signal instanceof Request);
      return ((Cancellation) signal).cause();
    }

    /** Downstream cancels, with a cause that equals {@code expected}. */
    public Probe<T> expectCancellationWithCause(Throwable expected) {
      Throwable cause = expectCancellation();
      if (!cause.equals(expected)) {
        throw Signals.unexpected("a cancellation caused by " + expected, new Cancellation(cause));
      }
      return this;
    }
  }

  sealed interface Signal {}

  record Request(long n) implements Signal {
    @Override
    public String toString() {
      return n == 1 ? "a request" : "a request for " + n;
    }
  }

  record Cancellation(Throwable cause) implements Signal, Signals.Caused {
    @Override
    public String toString() {
      return "a cancellation caused by " + cause;
    }
  }
}
