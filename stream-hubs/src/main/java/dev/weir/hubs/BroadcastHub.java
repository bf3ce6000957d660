package dev.weir.hubs;

import dev.weir.NotUsed;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;

/**
 * A sink that feeds any number of consumers. Each run of it is a hub of its own, and materializes a
 * source; each run of that source, on any materializer, is a consumer from the moment that its
 * {@code run()} returns.
 *
 * <p><b>Emits</b> to a consumer every element from the first that no consumer had taken when it
 * joined. <b>Backpressures</b> when the buffer is full, also with no consumer. <b>Completes</b> or
 * fails each consumer, present or later, after its last element; an abrupt stop is a failure. Never
 * <b>cancels</b>: the hub runs until upstream has ended and some consumer has taken each element.
 * <b>Discards</b> what no consumer has taken once it has been stopped abruptly and has no consumer,
 * and what {@link SlowConsumerPolicy#DROP_OLDEST} drops. <b>Supervision</b> does not apply.
 */
public final class BroadcastHub {
  private BroadcastHub() {}

  /** A hub with the {@linkplain BroadcastHubSettings default settings}. */
  public static <T> Sink<T, Source<T, NotUsed>> of(Class<T> type) {
    return of(type, BroadcastHubSettings.create());
  }

  /** A hub that may be this many elements ahead of its slowest consumer. */
  public static <T> Sink<T, Source<T, NotUsed>> of(Class<T> type, int bufferSize) {
    return of(type, 0, bufferSize);
  }

  /** As {@link #of(Class, int)}, but asks for nothing until it first has this many consumers. */
  public static <T> Sink<T, Source<T, NotUsed>> of(
      Class<T> type, int startAfterNrOfConsumers, int bufferSize) {
    return of(
        type,
        BroadcastHubSettings.create()
            .withStartAfterNrOfConsumers(startAfterNrOfConsumers)
            .withBufferSize(bufferSize));
  }

  /** A hub with these settings. */
  public static <T> Sink<T, Source<T, NotUsed>> of(Class<T> type, BroadcastHubSettings settings) {
    Require.notNull(type, "type");
    return Sink.fromGraph(new BroadcastStage<T>(Require.notNull(settings, "settings")));
  }

  /**
   * What happens to a consumer that would hold up a faster one. Under the last two policies the hub
   * reads at most half a buffer past the furthest that any consumer has come, so no element is
   * dropped for all; and a consumer is slow when an element arrives while {@code bufferSize +
   * replay} already wait for it. A {@link TopicHub} does not wait even for its fastest consumer.
   */
  public enum SlowConsumerPolicy {
    /** Everybody waits for it. */
    BACKPRESSURE,
    /** It loses its oldest element, to its own discard hook or else to the hub's. */
    DROP_OLDEST,
    /** It fails at once with {@link ConsumerTooSlow}, and the others go on. */
    FAIL
  }

  /** What a consumer fails with under {@link SlowConsumerPolicy#FAIL}. */
  public static final class ConsumerTooSlow extends RuntimeException {
    private static final long serialVersionUID = 1;

    ConsumerTooSlow(int limit) {
      this("BroadcastHub", limit);
    }

    ConsumerTooSlow(String hub, int limit) {
      super(
          "A consumer of a "
              + hub
              + " fell more than "
              + limit
              + " elements (bufferSize + replay) behind");
    }
  }
}
