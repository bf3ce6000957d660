package dev.weir.internal.operators.source;

import dev.weir.OverflowStrategy;
import dev.weir.internal.step.SourceStep;
import dev.weir.internal.step.StepReport;
import org.jspecify.annotations.Nullable;

/** Emits what other threads offer, with a strategy for when it is full. */
@SuppressWarnings("NullAway.Init") // The attributes are first known in materializedValue.
public final class OverflowQueue<T> extends QueueSource<T> {
  private final OfferBuffer.Limits limits;
  private OfferBuffer<T> offers;
  private boolean idleWakeDue;

  private OverflowQueue(OfferBuffer.Limits limits) {
    this.limits = limits;
  }

  public static <T> SourceStep<T> create(
      int bufferSize, OverflowStrategy strategy, int maxConcurrentOffers) {
    return new OverflowQueue<>(new OfferBuffer.Limits(bufferSize, strategy, maxConcurrentOffers));
  }

  @Override
  protected Object materializedValue() {
    offers = new OfferBuffer<>(limits, attributes());
    return offers;
  }

  @Override
  protected void onStart() {
    offers.attach(waker());
    onWake();
  }

  /** Offers that stay in the buffer are answered once the stream has taken all that it wants. */
  @Override
  protected void onWake() {
    if (offers.answerUnlessChanged()) {
      idleWakeDue = false;
    } else if (!idleWakeDue) {
      idleWakeDue = true;
      wakeWhenIdle();
    }
    endIfDue(offers.failure());
  }

  @Override
  protected boolean onPull() {
    T element;
    do {
      element = offers.poll();
    } while (element != null && next.accept(element) && spend());
    completeIfDrained();
    return false;
  }

  @Override
  public void drain() {
    offers.complete();
  }

  @Override
  boolean isDrained() {
    return offers.isDrained();
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    offers.stop(cause);
    Throwable failure = offers.failure();
    if (failure != null && failure != cause) {
      reportFailure(failure);
    }
  }

  @Override
  protected void report(StepReport report) {
    report.buffer(offers.size(), limits.bufferSize());
    report.standsFor(offers);
  }
}
