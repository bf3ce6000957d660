package dev.weir.internal.operators.fromreactive;

import dev.weir.NotUsed;
import dev.weir.graph.Attributes.InputBuffer;
import dev.weir.internal.operators.source.Inbox;
import dev.weir.internal.step.SourceStep;
import dev.weir.internal.step.StepReport;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;

/** Emits what a publisher sends. It fills its buffer, and asks again when half of that is gone. */
@SuppressWarnings("NullAway.Init") // The attributes are first known in materializedValue.
public final class FromPublisher<T> extends SourceStep<T> {
  /** Null if the subscriber is handed out, for the user to subscribe. */
  private final @Nullable Publisher<? extends T> publisher;

  private Inbox<T> inbox;
  private InboxSubscriber<T> subscriber;
  private int capacity;
  private long requested;
  private long taken;

  public FromPublisher(@Nullable Publisher<? extends T> publisher) {
    this.publisher = publisher;
  }

  @Override
  protected Object materializedValue() {
    capacity = attributes().getAttribute(InputBuffer.class, InputBuffer.DEFAULT).max();
    inbox = new Inbox<>(capacity);
    subscriber = new InboxSubscriber<>(inbox, attributes());
    return publisher == null ? subscriber : NotUsed.getInstance();
  }

  @Override
  protected void onStart() {
    inbox.attach(waker());
    if (publisher != null) {
      subscriber.subscribeTo(publisher);
    }
    onWake();
  }

  @Override
  protected void onWake() {
    requestIfDue();
    endIfDrained();
  }

  @Override
  protected boolean onPull() {
    boolean wantsMore;
    do {
      T element = inbox.pollOrSleep();
      if (element == null) {
        break;
      }
      taken++;
      wantsMore = next.accept(element);
      requestIfDue();
    } while (wantsMore && spend());
    endIfDrained();
    return false;
  }

  private void requestIfDue() {
    long onTheWay = requested - taken;
    if (onTheWay <= capacity >> 1 && subscriber.request(capacity - onTheWay)) {
      requested = taken + capacity;
    }
  }

  private void endIfDrained() {
    if (inbox.isDrained(taken)) {
      Throwable failure = inbox.closeCause();
      if (failure == null) {
        complete();
      } else {
        fail(failure);
      }
    }
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    Throwable unseen = inbox.stop(cause, attributes());
    subscriber.cancel();
    if (unseen != null) {
      reportFailure(unseen);
    }
  }

  @Override
  protected void report(StepReport report) {
    report.buffer(inbox.size(), capacity);
    report.holdsBack(inbox.closeCause());
    report.standsFor(subscriber);
    if (inbox.size() == 0) {
      report.waitsOn(subscriber.subscriptionIfAny(), false);
    }
  }
}
