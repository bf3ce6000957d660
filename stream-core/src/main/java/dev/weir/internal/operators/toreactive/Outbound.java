package dev.weir.internal.operators.toreactive;

import dev.weir.NonFailureCancellation;
import dev.weir.StreamDetachedException;
import dev.weir.internal.island.Waker;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscriber;
import org.reactivestreams.Subscription;

/**
 * One subscriber's subscription. Any thread may request and cancel; all else is for the one sink
 * that serves it, so the subscriber's signals never overlap.
 *
 * <p>Demand and sleep share one variable. The sink takes all that was requested or, in the same
 * atomic update, leaves {@code ASLEEP}; the request that replaces {@code ASLEEP} wakes it. So no
 * request is missed, and one that comes while the sink is busy sends no mail.
 */
final class Outbound<T> implements Subscription {
  private static final long ASLEEP = -1;

  private final AtomicLong requested = new AtomicLong();
  private final AtomicReference<@Nullable Throwable> withdrawal = new AtomicReference<>();
  private volatile @Nullable Waker waker;

  /** Null once it may get no more signals. */
  private @Nullable Subscriber<? super T> subscriber;

  private @Nullable Throwable thrown;
  private long credit;

  /** In a fan-out, the number of the next element for this subscriber. */
  long position;

  Outbound(Subscriber<? super T> subscriber) {
    this.subscriber = subscriber;
  }

  @Override
  public void request(long n) {
    if (n <= 0) {
      withdraw(
          new IllegalArgumentException(
              "Reactive Streams rule 3.9: a non-positive subscription request is illegal, but "
                  + n
                  + " elements were requested"));
    } else if (requested.getAndAccumulate(n, Outbound::add) == ASLEEP) {
      wake();
    }
  }

  private static long add(long demand, long more) {
    long sum = Math.max(demand, 0) + more;
    return sum < 0 ? Long.MAX_VALUE : sum;
  }

  @Override
  public void cancel() {
    withdraw(NonFailureCancellation.NO_MORE_ELEMENTS_NEEDED);
  }

  private void withdraw(Throwable cause) {
    if (withdrawal.compareAndSet(null, cause)) {
      wake();
    }
  }

  private void wake() {
    Waker sink = waker;
    if (sink != null) {
      sink.wake();
    }
  }

  /** Why the subscriber gets no more elements: it cancelled, made a bad request, or threw. */
  @Nullable Throwable withdrawal() {
    return withdrawal.get();
  }

  /** Signals {@code onSubscribe}. There is no waker if the stream has already ended. */
  void open(@Nullable Waker sink) {
    waker = sink;
    try {
      if (subscriber != null) {
        subscriber.onSubscribe(this);
      }
    } catch (Throwable failure) {
      subscriberThrew(failure);
    }
  }

  /** If not, the sink is woken by the next request. */
  boolean hasDemand() {
    if (credit <= 0) {
      credit = requested.getAndUpdate(demand -> demand > 0 ? 0 : ASLEEP);
    }
    return credit > 0;
  }

  /** For a snapshot: the subscriber, if the sink has to wait for it. */
  @Nullable Object subscriberWithoutDemand() {
    return credit <= 0 && requested.get() <= 0 ? subscriber : null;
  }

  /** There must be demand, and no withdrawal. */
  void send(T element) {
    credit--;
    try {
      if (subscriber != null) {
        subscriber.onNext(element);
      }
    } catch (Throwable failure) {
      subscriberThrew(failure);
    }
  }

  /**
   * Tells the subscriber how the stream ended, unless it has cancelled, and lets go of it.
   *
   * @return what the subscriber threw, now or earlier, for the caller to log
   */
  @Nullable Throwable close(@Nullable Throwable cause) {
    Subscriber<? super T> leaving = subscriber;
    Throwable withdrawn = withdrawal.get();
    subscriber = null;
    waker = null;
    if (leaving != null && !(withdrawn instanceof NonFailureCancellation)) {
      try {
        signalEnd(leaving, withdrawn == null ? cause : withdrawn);
      } catch (Throwable failure) {
        thrown = failure;
      }
    }
    return thrown;
  }

  private static void signalEnd(Subscriber<?> subscriber, @Nullable Throwable cause) {
    if (cause == null) {
      subscriber.onComplete();
    } else if (cause instanceof NonFailureCancellation) {
      subscriber.onError(
          new StreamDetachedException(
              "The stream has stopped, because all earlier subscribers cancelled", null));
    } else {
      subscriber.onError(cause);
    }
  }

  /** By rule 2.13, a subscriber that throws has cancelled. */
  private void subscriberThrew(Throwable failure) {
    subscriber = null;
    thrown = failure;
    withdrawal.set(failure);
  }
}
