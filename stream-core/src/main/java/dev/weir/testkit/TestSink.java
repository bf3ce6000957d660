package dev.weir.testkit;

import dev.weir.NonFailureCancellation;
import dev.weir.function.Creator;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.Materializer;
import dev.weir.stream.Sink;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;

/** A sink that a test operates by hand. */
public final class TestSink {
  private TestSink() {}

  /** Asks for nothing until its probe does. */
  public static <T> Sink<T, Probe<T>> create() {
    return Sink.fromGraph(new ProbedSink<T, Probe<T>>(probe -> probe));
  }

  /** As {@link #create()}. The probe waits on the materializer that runs the sink. */
  public static <T> Sink<T, TestSubscriber.Probe<T>> create(Materializer materializer) {
    Arguments.notNull(materializer, "materializer");
    return Sink.fromGraph(new ProbedSink<T, TestSubscriber.Probe<T>>(probe -> probe));
  }

  /** The same as {@link #create(Materializer)}. */
  public static <T> Sink<T, TestSubscriber.Probe<T>> probe(Materializer materializer) {
    return create(materializer);
  }

  /**
   * Makes demand, and checks what arrives. An expectation waits ten seconds unless it is given a
   * time, and throws an {@link AssertionError} if it is not met. In a {@link Simulation} it drives
   * the simulation, and waits in virtual time. For one thread at a time.
   */
  public static sealed class Probe<T> permits TestSubscriber.Probe {
    final Signals<Signal> signals;
    final CompletableFuture<Subscription> subscription = new CompletableFuture<>();

    Probe(Supplier<Materializer> materializer) {
      signals = new Signals<>(materializer);
    }

    /** Waits for the subscription, which the probe of a sink has from the start. */
    public Subscription expectSubscription() {
      return signals.await(subscription, "a subscription");
    }

    /** As {@link #expectSubscription}. Requesting and cancelling do this by themselves. */
    public Probe<T> ensureSubscription() {
      expectSubscription();
      return this;
    }

    /** Asks for {@code n} more elements. */
    public Probe<T> request(long n) {
      Arguments.positive(n, "n");
      expectSubscription().request(n);
      return this;
    }

    /** Cancels, because no more elements are needed. */
    public Probe<T> cancel() {
      return cancel(NonFailureCancellation.NO_MORE_ELEMENTS_NEEDED);
    }

    /** Cancels. Only a stream that runs into the probe's own sink learns the cause. */
    public Probe<T> cancel(Throwable cause) {
      Arguments.notNull(cause, "cause");
      Subscription upstream = expectSubscription();
      if (upstream instanceof ProbedSink.Logic<?> stage) {
        stage.cancellation.invoke(cause);
      } else {
        upstream.cancel();
      }
      return this;
    }

    /** The next element, whatever it is. */
    public T expectNext() {
      return next("an element", signals.patience());
    }

    /** The next signal is an element that equals {@code expected}. */
    public Probe<T> expectNext(T expected) {
      return expectNextWithin(signals.patience(), expected);
    }

    /** These elements, in order. */
    @SafeVarargs
    public final Probe<T> expectNext(T first, T second, T... more) {
      expectNext(first).expectNext(second);
      for (T expected : more) {
        expectNext(expected);
      }
      return this;
    }

    /** This element, within {@code timeout}. */
    public Probe<T> expectNextWithin(Duration timeout, T expected) {
      T element = next("element " + expected, timeout);
      if (!element.equals(expected)) {
        throw Signals.unexpected("element " + expected, new Next(element));
      }
      return this;
    }

    /** The next {@code n} elements, whatever they are. */
    public List<T> expectNextN(long n) {
      List<T> elements = new ArrayList<>();
      while (elements.size() < n) {
        elements.add(next("element " + (elements.size() + 1) + " of " + n, signals.patience()));
      }
      return elements;
    }

    /** These elements, in order. */
    public Probe<T> expectNextN(List<? extends T> expected) {
      expected.forEach(this::expectNext);
      return this;
    }

    /** These elements, in any order. */
    @SafeVarargs
    public final Probe<T> expectNextUnordered(T first, T second, T... more) {
      List<T> expected = new ArrayList<>(List.of(first, second));
      for (T element : more) {
        expected.add(element);
      }
      return expectNextUnorderedN(expected);
    }

    /** These elements, in any order. */
    public Probe<T> expectNextUnorderedN(List<? extends T> expected) {
      List<T> missing = new ArrayList<>(expected);
      while (!missing.isEmpty()) {
        String wanted =
            missing.size() > 20 ? "one of " + missing.size() + " elements" : "one of " + missing;
        T element = next(wanted, signals.patience());
        if (!missing.remove(element)) {
          throw Signals.unexpected(wanted, new Next(element));
        }
      }
      return this;
    }

    /** The next element, or nothing if the stream completes instead. */
    @SuppressWarnings("unchecked") // Only elements of the inlet are ever wrapped.
    public Optional<T> expectNextOrComplete() {
      String wanted = "an element or completion";
      Signal signal = signals.expect(Signal.class, wanted);
      if (signal instanceof Failure) {
        throw Signals.unexpected(wanted, signal);
      }
      return signal instanceof Next next ? Optional.of((T) next.element()) : Optional.empty();
    }

    /** This element, or completion. */
    public Probe<T> expectNextOrComplete(T expected) {
      Optional<T> element = expectNextOrComplete();
      if (element.isPresent() && !element.get().equals(expected)) {
        throw Signals.unexpected("element " + expected + " or completion", new Next(element.get()));
      }
      return this;
    }

    /** As {@link #within(Duration, Duration, Creator)}, with no minimum. */
    public <R extends @Nullable Object> R within(Duration max, Creator<R> body) {
      return within(Duration.ZERO, max, body);
    }

    /**
     * Runs {@code body}, which must take from {@code min} to {@code max}. Inside it, this probe's
     * expectations wait for the time that is left.
     */
    public <R extends @Nullable Object> R within(Duration min, Duration max, Creator<R> body) {
      return signals.within(min, max, body);
    }

    /** Nothing arrives for 100 ms. */
    public Probe<T> expectNoMessage() {
      return expectNoMessage(Signals.QUIET);
    }

    /** Asks for one element, and returns it. */
    public T requestNext() {
      return request(1).expectNext();
    }

    /** Asks for one element, which must be this one. */
    public Probe<T> requestNext(T expected) {
      return request(1).expectNext(expected);
    }

    /** Nothing arrives for this long. */
    public Probe<T> expectNoMessage(Duration duration) {
      signals.expectNone(duration);
      return this;
    }

    /** The next signal is the stream's completion. */
    public Probe<T> expectComplete() {
      signals.expect(Complete.class, "completion");
      return this;
    }

    /** The failure, whatever it is. An abrupt stop counts as one. */
    public Throwable expectError() {
      return signals.expect(Failure.class, "a failure").cause();
    }

    /** The next signal is a failure that equals {@code expected}. */
    public Probe<T> expectError(Throwable expected) {
      String wanted = "failure " + expected;
      Failure failure = signals.expect(Failure.class, wanted);
      if (!failure.cause().equals(expected)) {
        throw Signals.unexpected(wanted, failure);
      }
      return this;
    }

    @SuppressWarnings("unchecked") // Only elements of the inlet are ever wrapped.
    private T next(String expected, Duration timeout) {
      return (T) signals.expect(Next.class, expected, timeout).element();
    }
  }

  sealed interface Signal {}

  record Next(Object element) implements Signal {
    @Override
    public String toString() {
      return "element " + element;
    }
  }

  record Complete() implements Signal {
    @Override
    public String toString() {
      return "completion";
    }
  }

  record Failure(Throwable cause) implements Signal, Signals.Caused {
    @Override
    public String toString() {
      return "failure " + cause;
    }
  }
}
