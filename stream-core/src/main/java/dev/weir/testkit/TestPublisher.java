package dev.weir.testkit;

import dev.weir.NonFailureCancellation;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.Materializer;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/** A Reactive Streams publisher that a test operates by hand. */
public final class TestPublisher {
  private TestPublisher() {}

  /** A probe for any subscriber. It waits on the materializer's clock. */
  public static <T> Probe<T> probe(Materializer materializer) {
    Arguments.notNull(materializer, "materializer");
    return new Probe<>(() -> materializer);
  }

  /** A {@link TestSource.Probe} that takes one subscriber, and fails any other. */
  public static final class Probe<T> extends TestSource.Probe<T> implements Publisher<T> {
    private final AtomicBoolean taken = new AtomicBoolean();

    Probe(Supplier<Materializer> materializer) {
      super(materializer);
    }

    @Override
    public void subscribe(Subscriber<? super T> candidate) {
      Arguments.notNull(candidate, "subscriber");
      if (taken.compareAndSet(false, true)) {
        candidate.onSubscribe(new Forwarding(signals::add));
        subscriber.complete(candidate); // Only now may the test's thread signal.
      } else {
        candidate.onSubscribe(new Forwarding(signal -> {}));
        candidate.onError(new IllegalStateException("A probe takes only one subscriber"));
      }
    }
  }

  private record Forwarding(Consumer<TestSource.Signal> signals) implements Subscription {
    @Override
    public void request(long n) {
      signals.accept(
          n > 0
              ? new TestSource.Request(n)
              : new TestSource.Cancellation(
                  new IllegalArgumentException(
                      "A request must be positive (rule 3.9), but is " + n)));
    }

    @Override
    public void cancel() {
      signals.accept(new TestSource.Cancellation(NonFailureCancellation.NO_MORE_ELEMENTS_NEEDED));
    }
  }
}
