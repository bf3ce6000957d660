package dev.weir.hubs;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.concurrent.CompletionStage;

/**
 * A source that any number of producers feed. Each run of it is a hub of its own, and materializes
 * a sink; each run of that sink, on any materializer, is a producer from the moment that its {@code
 * run()} returns.
 *
 * <p><b>Emits</b> each producer's elements in their order. Producers that have elements take turns
 * of at most 16. <b>Backpressures</b> a producer whose own buffer is full. <b>Completes</b> only
 * when it is {@linkplain DrainingControl drained}. A producer that completes or fails leaves, and
 * what it had sent is still delivered. <b>Cancels</b> present and later producers with the
 * consumer's cause, and then <b>discards</b> what is buffered. <b>Supervision</b> does not apply;
 * {@link MergeHubSettings} says what a producer's failure does.
 */
public final class MergeHub {
  private MergeHub() {}

  /** A hub with the {@linkplain MergeHubSettings default settings}. */
  public static <T> Source<T, Sink<T, NotUsed>> of(Class<T> type) {
    return of(type, MergeHubSettings.create());
  }

  /** A hub that holds this many elements for each producer. */
  public static <T> Source<T, Sink<T, NotUsed>> of(Class<T> type, int perProducerBufferSize) {
    return of(type, MergeHubSettings.create().withPerProducerBufferSize(perProducerBufferSize));
  }

  /** A hub with these settings. */
  public static <T> Source<T, Sink<T, NotUsed>> of(Class<T> type, MergeHubSettings settings) {
    return withDraining(type, settings).mapMaterializedValue(Pair::first);
  }

  /** As {@link #of(Class)}, with a way to complete the hub. */
  public static <T> Source<T, Pair<Sink<T, NotUsed>, DrainingControl>> withDraining(Class<T> type) {
    return withDraining(type, MergeHubSettings.create());
  }

  /** As {@link #of(Class, int)}, with a way to complete the hub. */
  public static <T> Source<T, Pair<Sink<T, NotUsed>, DrainingControl>> withDraining(
      Class<T> type, int perProducerBufferSize) {
    return withDraining(
        type, MergeHubSettings.create().withPerProducerBufferSize(perProducerBufferSize));
  }

  /** As {@link #of(Class, MergeHubSettings)}, with a way to complete the hub. */
  public static <T> Source<T, Pair<Sink<T, NotUsed>, DrainingControl>> withDraining(
      Class<T> type, MergeHubSettings settings) {
    Require.notNull(type, "type");
    return Source.fromGraph(new MergeStage<T>(Require.notNull(settings, "settings")));
  }

  /** Completes a hub without losing an element. */
  public sealed interface DrainingControl permits Producers {
    /**
     * Refuses later producers, delivers everything from those whose {@code run()} has returned, and
     * completes the hub when the last of them has ended. Any thread may call, any number of times.
     *
     * @return completes when the hub has emitted its last element. If the hub stops before that, it
     *     fails with the cause, or with a {@link dev.weir.StreamDetachedException} if the consumer
     *     merely wanted no more.
     */
    CompletionStage<Done> drainAndComplete();
  }

  /** A producer failed, or was stopped abruptly, with this exception's cause. */
  public static final class ProducerFailed extends RuntimeException {
    private static final long serialVersionUID = 1;

    ProducerFailed(Throwable cause) {
      super("A producer of a MergeHub failed: " + cause, cause);
    }
  }

  /** What a producer is cancelled with when the hub is full, or has been told to drain. */
  public static final class ProducerRefused extends RuntimeException {
    private static final long serialVersionUID = 1;

    ProducerRefused(String reason) {
      super("The MergeHub refused a producer: " + reason);
    }
  }
}
