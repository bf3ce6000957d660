package dev.weir.internal.operators.toreactive;

import dev.weir.internal.island.Interest;
import dev.weir.internal.island.Waker;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Log;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;

/**
 * Where subscribers wait for a {@link PublisherSink} to admit them. Any thread may subscribe. A
 * subscriber is queued under the lock that also closes the publisher, so either the sink finds it
 * or it finds the ending. No subscriber is called under that lock.
 */
final class StreamPublisher<T> implements Publisher<T> {
  final Interest interest = new Interest();
  private final boolean fanOut;
  private final Queue<Outbound<T>> arrivals = new ConcurrentLinkedQueue<>();

  /** Set before the sink first looks at the arrivals, and read after each one is queued. */
  private volatile @Nullable Waker waker;

  // Guarded by this.
  private boolean subscribed;
  private boolean closed;
  private @Nullable Throwable endCause;

  StreamPublisher(boolean fanOut) {
    this.fanOut = fanOut;
  }

  @Override
  public void subscribe(Subscriber<? super T> subscriber) {
    Outbound<T> outbound = new Outbound<>(Arguments.notNull(subscriber, "subscriber"));
    boolean refused;
    boolean queued;
    Throwable cause;
    synchronized (this) {
      refused = subscribed && !fanOut;
      subscribed = true;
      queued = !refused && !closed && arrivals.add(outbound);
      cause = endCause;
    }
    if (!refused) {
      interest.ask();
    }
    Waker sink = waker;
    if (!queued) {
      turnAway(outbound, refused ? onlyOneSubscriber() : cause);
    } else if (sink != null) {
      sink.wake();
    }
  }

  private static IllegalStateException onlyOneSubscriber() {
    return new IllegalStateException(
        "This publisher serves only one subscriber; use AsPublisher.WITH_FANOUT for more");
  }

  void attach(Waker sink) {
    waker = sink;
  }

  /** The next subscriber that waits, which has had no signal yet. */
  @Nullable Outbound<T> admit() {
    return arrivals.poll();
  }

  /** Gives this ending to the subscribers that still wait, and to all later ones. */
  void close(@Nullable Throwable cause) {
    synchronized (this) {
      closed = true;
      endCause = cause;
    }
    waker = null;
    for (Outbound<T> late = admit(); late != null; late = admit()) {
      turnAway(late, cause);
    }
  }

  private static void turnAway(Outbound<?> outbound, @Nullable Throwable cause) {
    outbound.open(null);
    Throwable thrown = outbound.close(cause);
    if (thrown != null) {
      Log.error("A subscriber threw, which Reactive Streams rule 2.13 forbids", thrown);
    }
  }
}
