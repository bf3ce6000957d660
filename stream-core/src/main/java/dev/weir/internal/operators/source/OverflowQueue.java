package dev.weir.internal.operators.source;

import dev.weir.OverflowStrategy;
import dev.weir.internal.engine.SourceStep;
import dev.weir.internal.engine.StepReport;
import org.jspecify.annotations.Nullable;

/** Emits what other threads offer, with a strategy for when it is full. */
@SuppressWarnings("NullAway.Init") // The attributes are first known in materializedValue.
public final class OverflowQueue<T> extends SourceStep<T> {
  private final OfferBuffer.Limits limits;
  private OfferBuffer<T> offers;
  private boolean idleWakeDue;
  private boolean failing;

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
    Throwable failure = offers.failure();
    if (failure == null) {
      completeIfDrained();
    } else if (failing) {
      fail(failure);
    } else {
      // One more round, for the elements that are wanted already.
      failing = true;
      waker().wake();
    }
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

  private void completeIfDrained() {
    if (offers.isDrained()) {
      complete();
    }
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
  }
}
