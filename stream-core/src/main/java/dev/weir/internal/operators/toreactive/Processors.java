package dev.weir.internal.operators.toreactive;

import dev.weir.Pair;
import dev.weir.internal.util.Arguments;
import java.util.concurrent.Flow;
import org.reactivestreams.FlowAdapters;
import org.reactivestreams.Processor;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/** Goes between a processor and its two ends. */
public final class Processors {
  private Processors() {}

  /** The two ends of a running flow, as one processor. */
  public static <I, O> Processor<I, O> join(Subscriber<I> entrance, Publisher<O> exit) {
    return new Joined<>(entrance, exit);
  }

  /** Connects a user's processor at both ends, and returns the value that came with it. */
  public static <I, O, M> M insert(
      Publisher<I> upstream, Pair<? extends Processor<I, O>, M> created, Subscriber<O> downstream) {
    Processor<I, O> processor = processorOf(created);
    // Its subscriber comes first: a processor may drop what it gets while it has none.
    processor.subscribe(downstream);
    upstream.subscribe(processor);
    return created.second();
  }

  public static <I, O, M> Pair<Processor<I, O>, M> adapt(
      Pair<? extends Flow.Processor<I, O>, M> created) {
    return Pair.create(FlowAdapters.toProcessor(processorOf(created)), created.second());
  }

  private static <P> P processorOf(Pair<P, ?> created) {
    return Arguments.notNull(
        Arguments.notNull(created, "The result of create").first(), "The processor from create");
  }

  private static final class Joined<I, O> implements Processor<I, O> {
    private final Subscriber<I> entrance;
    private final Publisher<O> exit;

    Joined(Subscriber<I> entrance, Publisher<O> exit) {
      this.entrance = entrance;
      this.exit = exit;
    }

    @Override
    public void subscribe(Subscriber<? super O> subscriber) {
      exit.subscribe(subscriber);
    }

    @Override
    public void onSubscribe(Subscription subscription) {
      entrance.onSubscribe(subscription);
    }

    @Override
    public void onNext(I element) {
      entrance.onNext(element);
    }

    @Override
    public void onError(Throwable cause) {
      entrance.onError(cause);
    }

    @Override
    public void onComplete() {
      entrance.onComplete();
    }
  }
}
