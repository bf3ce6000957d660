package dev.weir.remote.internal.streams;

import dev.weir.graph.Attributes;
import dev.weir.remote.StreamRefSubscriptionTimeoutException;
import dev.weir.runtime.Cancellable;
import dev.weir.stage.Materializer;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How one end finds the other: it offers a ref and waits, or it runs a ref. */
interface Meeting {
  /** With no origin, {@code end} makes a ref of this kind. */
  static Meeting of(
      @Nullable Origin origin, String kind, Consumer<Signal> end, Attributes attributes) {
    return origin == null ? new Offering(kind, end, attributes) : new Running(origin, end);
  }

  /** What the ref points to. */
  Origin origin();

  /** For the stage's {@code preStart}. */
  void start(Materializer materializer);

  /** For the stage's {@code postStop}. */
  default void stop() {}

  /** What a snapshot says until the ends have met. */
  String waitsFor();

  /** The end that runs a ref. */
  record Running(Origin origin, Consumer<Signal> end) implements Meeting {
    @Override
    public void start(Materializer materializer) {
      origin.connect(end);
    }

    @Override
    public String waitsFor() {
      return "the node that made its ref";
    }
  }

  /** The end that makes a ref. */
  final class Offering implements Meeting {
    private final Offer offer;
    private final String kind;
    private final Consumer<Signal> end;
    private final Duration timeout;

    Offering(String kind, Consumer<Signal> end, Attributes attributes) {
      this.kind = kind;
      this.end = end;
      offer = new Offer(end);
      timeout = Settings.subscriptionTimeout(attributes);
    }

    @Override
    public Origin origin() {
      return offer;
    }

    @Override
    public void start(Materializer materializer) {
      Cancellable started = materializer.scheduler().scheduleOnce(timeout, this::expire);
      offer.whenSettled(started::cancel);
    }

    private void expire() {
      if (offer.expire()) {
        end.accept(
            new Signal.Lost(
                new StreamRefSubscriptionTimeoutException(
                    "Nobody ran the %s within %d ms. StreamRefAttributes.subscriptionTimeout sets the time"
                        .formatted(kind, timeout.toMillis()))));
      }
    }

    @Override
    public void stop() {
      offer.settle();
    }

    @Override
    public String waitsFor() {
      return "a node to run its " + kind;
    }
  }
}
