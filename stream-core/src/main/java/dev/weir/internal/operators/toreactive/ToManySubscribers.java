package dev.weir.internal.operators.toreactive;

import dev.weir.graph.Attributes.InputBuffer;
import dev.weir.internal.step.StepReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;

/**
 * Gives each element to every subscriber. It asks for one when the fastest wants it, and keeps it
 * in a ring until the slowest has had it. Elements are numbered from 0.
 */
final class ToManySubscribers<T> extends PublisherSink<T> {
  private List<Outbound<T>> subscribers = new ArrayList<>(2);

  /** Grows up to the capacity, as subscribers drift apart. Its length is a power of two. */
  private @Nullable Object[] ring = new Object[1];

  private int capacity;
  private long oldest;
  private long written;

  /** The elements before this one have reached at least one subscriber. */
  private long delivered;

  private boolean wanted;

  ToManySubscribers(Function<Publisher<T>, ?> toValue) {
    super(true, toValue);
  }

  @Override
  protected boolean hasDemand() {
    return wanted;
  }

  @Override
  public boolean accept(T element) {
    if (written - oldest == ring.length) {
      grow();
    }
    ring[slot(written++)] = element;
    wanted = false;
    onWake();
    return wanted;
  }

  /** From here on, {@code holding} says that upstream has completed. */
  @Override
  protected void onUpstreamFinish() {
    holding = true;
    onWake();
  }

  @Override
  protected void onWake() {
    admitArrivals();
    Throwable lastWithdrawal = null;
    long slowest = written;
    boolean fastestWaits = false;
    for (int i = 0; i < subscribers.size(); i++) {
      Outbound<T> subscriber = subscribers.get(i);
      catchUp(subscriber);
      Throwable withdrawal = subscriber.withdrawal();
      if (withdrawal != null || (holding && subscriber.position == written)) {
        dismiss(subscribers.remove(i--), null);
        lastWithdrawal = withdrawal == null ? lastWithdrawal : withdrawal;
      } else {
        slowest = Math.min(slowest, subscriber.position);
        fastestWaits |= subscriber.position == written && subscriber.hasDemand();
      }
    }
    if (!subscribers.isEmpty()) {
      while (oldest < slowest) {
        ring[slot(oldest++)] = null;
      }
      wanted |= fastestWaits && written - oldest < capacity;
    } else if (holding && delivered == written) {
      complete();
    } else if (lastWithdrawal != null) {
      fail(lastWithdrawal);
    }
  }

  private void admitArrivals() {
    for (Outbound<T> arrival = publisher.admit(); arrival != null; arrival = publisher.admit()) {
      capacity = attributes().getAttribute(InputBuffer.class, InputBuffer.DEFAULT).max();
      arrival.position = oldest;
      subscribers.add(arrival);
      arrival.open(waker());
    }
  }

  private void catchUp(Outbound<T> subscriber) {
    while (subscriber.position < written
        && subscriber.withdrawal() == null
        && subscriber.hasDemand()) {
      subscriber.send(elementAt(subscriber.position++));
      delivered = Math.max(delivered, subscriber.position);
    }
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    for (long position = delivered; position < written; position++) {
      discard(elementAt(position));
    }
    publisher.close(cause);
    if (subscribers.isEmpty()) {
      keepForLateSubscriber(cause);
    }
    for (Outbound<T> subscriber : subscribers) {
      dismiss(subscriber, cause);
    }
  }

  @SuppressWarnings("unchecked") // Only accept fills the ring.
  private T elementAt(long position) {
    return (T) Objects.requireNonNull(ring[slot(position)]);
  }

  private int slot(long position) {
    return (int) position & (ring.length - 1);
  }

  private void grow() {
    @Nullable Object[] larger = new Object[ring.length * 2];
    for (long position = oldest; position < written; position++) {
      larger[(int) position & (larger.length - 1)] = ring[slot(position)];
    }
    ring = larger;
  }

  @Override
  protected void report(StepReport report) {
    reportOn(subscribers, report);
  }
}
