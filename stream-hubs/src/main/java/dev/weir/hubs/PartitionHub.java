package dev.weir.hubs;

import dev.weir.NotUsed;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.ToLongBiFunction;

/**
 * A sink that gives each element to one of any number of consumers. Each run of it is a hub of its
 * own, and materializes a source; each run of that source, on any materializer, is a consumer from
 * the moment that its {@code run()} returns.
 *
 * <p><b>Emits</b> each element to the consumer that the partitioner picks. That is asked once for
 * each element, and only when there is a consumer. <b>Backpressures</b> while there is none, and
 * while it holds an element for a consumer whose own buffer is full. <b>Completes</b> or fails each
 * consumer, present or later, after its last element; an abrupt stop is a failure. <b>Cancels</b>
 * only when the partitioner fails. <b>Discards</b> the elements of a consumer that leaves, and one
 * for which the partitioner gives a negative number. <b>Supervision</b> applies when the
 * partitioner throws or picks a consumer that never existed; a restart makes a new stateful
 * partitioner.
 */
public final class PartitionHub {
  private static final int DEFAULT_BUFFER_SIZE = 256;

  private PartitionHub() {}

  /** As {@link #of(Class, BiFunction, int, int)}, with buffers of 256. */
  public static <T> Sink<T, Source<T, NotUsed>> of(
      Class<T> type, BiFunction<Integer, T, Integer> partitioner, int startAfterNrOfConsumers) {
    return of(type, partitioner, startAfterNrOfConsumers, DEFAULT_BUFFER_SIZE);
  }

  /**
   * A hub that picks a consumer by its index in the order of joining.
   *
   * @param partitioner gives the index, from the number of consumers and the element
   * @param startAfterNrOfConsumers the hub asks for nothing until it first has this many at once
   * @param bufferSize how many elements the hub holds for each consumer, 2^24 at most
   */
  public static <T> Sink<T, Source<T, NotUsed>> of(
      Class<T> type,
      BiFunction<Integer, T, Integer> partitioner,
      int startAfterNrOfConsumers,
      int bufferSize) {
    Require.notNull(partitioner, "partitioner");
    PartitionStage.Router<T> router =
        (consumers, element) -> consumers.byIndex(partitioner.apply(consumers.count, element));
    return create(type, () -> router, startAfterNrOfConsumers, bufferSize);
  }

  /** As {@link #ofStateful(Class, Supplier, int, int)}, with buffers of 256. */
  public static <T> Sink<T, Source<T, NotUsed>> ofStateful(
      Class<T> type,
      Supplier<ToLongBiFunction<ConsumerInfo, T>> partitioner,
      int startAfterNrOfConsumers) {
    return ofStateful(type, partitioner, startAfterNrOfConsumers, DEFAULT_BUFFER_SIZE);
  }

  /**
   * As {@link #of(Class, BiFunction, int, int)}, but picks a consumer by its id. An element for a
   * consumer that has left is discarded.
   *
   * @param partitioner makes, for each run, a function that gives the id and may keep state
   */
  public static <T> Sink<T, Source<T, NotUsed>> ofStateful(
      Class<T> type,
      Supplier<ToLongBiFunction<ConsumerInfo, T>> partitioner,
      int startAfterNrOfConsumers,
      int bufferSize) {
    Require.notNull(partitioner, "partitioner");
    Supplier<PartitionStage.Router<T>> routers =
        () -> {
          ToLongBiFunction<ConsumerInfo, T> pick =
              Require.notNull(partitioner.get(), "The function that partitioner makes");
          return (consumers, element) -> consumers.byId(pick.applyAsLong(consumers, element));
        };
    return create(type, routers, startAfterNrOfConsumers, bufferSize);
  }

  private static <T> Sink<T, Source<T, NotUsed>> create(
      Class<T> type, Supplier<PartitionStage.Router<T>> routers, int quorum, int bufferSize) {
    Require.notNull(type, "type");
    return Sink.fromGraph(
        new PartitionStage<>(
            routers,
            Require.atLeast(0, quorum, "startAfterNrOfConsumers"),
            Require.bufferSize(bufferSize, "bufferSize")));
  }

  /**
   * The consumers, in the order of joining. The set does not change during a call of the
   * partitioner, and is for use only inside that call.
   */
  public sealed interface ConsumerInfo permits Partitions {
    /** At least 1. */
    int size();

    /** A consumer keeps its id, and no other consumer of the hub ever gets it. */
    List<Long> getConsumerIds();

    /** The id of the consumer at this index, which is below {@link #size}. */
    long consumerIdByIdx(int index);

    /** How many elements wait for this consumer; 0 if there is no such consumer. */
    int queueSize(long consumerId);
  }
}
