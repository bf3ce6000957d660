package dev.weir;

/**
 * A queue's answer to an offer. An element that was {@link Enqueued} is delivered or goes to the
 * discard hook; after any other answer it is still the caller's.
 */
public sealed interface QueueOfferResult {
  /** The queue has taken the element. */
  record Enqueued() implements QueueOfferResult {
    private static final Enqueued INSTANCE = new Enqueued();
  }

  /** There was no room. A later offer may succeed. */
  record Dropped() implements QueueOfferResult {
    private static final Dropped INSTANCE = new Dropped();
  }

  /** The queue was completed, or downstream needs no more elements. */
  record QueueClosed() implements QueueOfferResult {
    private static final QueueClosed INSTANCE = new QueueClosed();
  }

  /** The queue or its stream has failed, or was shut down. */
  record Failure(Throwable cause) implements QueueOfferResult {}

  /** The answer {@link Enqueued}, to compare a result with. */
  static QueueOfferResult enqueued() {
    return Enqueued.INSTANCE;
  }

  /** The answer {@link Dropped}, to compare a result with. */
  static QueueOfferResult dropped() {
    return Dropped.INSTANCE;
  }

  /** The answer {@link QueueClosed}, to compare a result with. */
  static QueueOfferResult closed() {
    return QueueClosed.INSTANCE;
  }

  /** Whether the queue took the element. */
  default boolean isEnqueued() {
    return this instanceof Enqueued;
  }
}
