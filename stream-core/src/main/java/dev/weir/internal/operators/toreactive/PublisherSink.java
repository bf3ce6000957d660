package dev.weir.internal.operators.toreactive;

import dev.weir.NotUsed;
import dev.weir.graph.Graph;
import dev.weir.graph.SinkShape;
import dev.weir.internal.step.SinkStep;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.step.StepReport;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;

/** A sink that serves the subscribers of a {@link StreamPublisher}, on its own island. */
public abstract class PublisherSink<T> extends SinkStep<T> {
  final Function<Publisher<T>, ?> toValue;
  StreamPublisher<T> publisher;

  PublisherSink(boolean fanOut, Function<Publisher<T>, ?> toValue) {
    this.publisher = new StreamPublisher<>(fanOut);
    this.toValue = toValue;
  }

  /** A sink whose materialized value is made from its publisher. */
  public static <T, M> Graph<SinkShape<T>, M> publishing(
      boolean fanOut, Function<Publisher<T>, M> toValue) {
    return StepGraph.<T, M, SinkStep<T>>sink(
        "asPublisher",
        () -> fanOut ? new ToManySubscribers<>(toValue) : new ToOneSubscriber<>(toValue));
  }

  /** A sink that subscribes {@code subscriber} in each run. */
  public static <T> Graph<SinkShape<T>, NotUsed> subscribing(Subscriber<? super T> subscriber) {
    Function<Publisher<T>, NotUsed> subscribe =
        publisher -> {
          publisher.subscribe(subscriber);
          return NotUsed.getInstance();
        };
    return StepGraph.sink("fromSubscriber", () -> new ToOneSubscriber<>(subscribe));
  }

  @Override
  protected final Object materializedValue() {
    return toValue.apply(publisher);
  }

  @Override
  protected final void onStart() {
    publisher.attach(waker());
    onWake();
  }

  /** Ends one subscription, and logs what its subscriber threw. */
  final void dismiss(Outbound<T> outbound, @Nullable Throwable cause) {
    Throwable thrown = outbound.close(cause);
    if (thrown != null) {
      reportFailure(thrown);
    }
  }

  /** A failure with no subscriber to hear it waits in the publisher, as it would in a future. */
  final void keepForLateSubscriber(@Nullable Throwable cause) {
    if (cause != null) {
      shownInValue(cause, publisher.interest);
      reportFailure(cause);
    }
  }

  /** Lets a snapshot follow the waits to subscribers that are streams too, and back. */
  final void reportOn(List<Outbound<T>> served, StepReport report) {
    served.forEach(report::standsFor);
    List<Object> slow = new ArrayList<>();
    for (Outbound<T> outbound : served) {
      Object subscriber = outbound.subscriberWithoutDemand();
      if (subscriber != null) {
        slow.add(subscriber);
      }
    }
    if (report.isExact() && !hasDemand()) {
      report.waitsOn(slow, true);
    }
  }
}
