package dev.weir.testkit;

import dev.weir.internal.util.Arguments;
import dev.weir.stage.Materializer;
import java.util.function.Supplier;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/** A Reactive Streams subscriber that a test operates by hand. */
public final class TestSubscriber {
  private TestSubscriber() {}

  /** A probe for any publisher. It waits on the materializer's clock. */
  public static <T> Probe<T> probe(Materializer materializer) {
    Arguments.notNull(materializer, "materializer");
    return new Probe<>(() -> materializer);
  }

  /** A {@link TestSink.Probe} that can be subscribed, once. Any thread may signal. */
  public static final class Probe<T> extends TestSink.Probe<T> implements Subscriber<T> {
    Probe(Supplier<Materializer> materializer) {
      super(materializer);
    }

    @Override
    public void onSubscribe(Subscription offered) {
      if (!subscription.complete(Arguments.notNull(offered, "subscription"))) {
        offered.cancel();
      }
    }

    @Override
    public void onNext(T element) {
      signals.add(new TestSink.Next(Arguments.notNull(element, "element")));
    }

    @Override
    public void onError(Throwable cause) {
      signals.add(new TestSink.Failure(Arguments.notNull(cause, "cause")));
    }

    @Override
    public void onComplete() {
      signals.add(new TestSink.Complete());
    }
  }
}
