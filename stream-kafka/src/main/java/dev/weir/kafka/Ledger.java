package dev.weir.kafka;

import dev.weir.runtime.Scheduler;
import java.util.Collection;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * How one consumer's progress gets to Kafka: by its own commits, in a producer's transactions or,
 * as these defaults have it, not at all. Only the poll loop calls.
 */
interface Ledger {
  /** What a ledger works with. */
  record Context(
      KafkaConsumer<?, ?> client,
      ConsumerSettings<?, ?> settings,
      Subscription subscription,
      ConsumerControl control,
      Scheduler clock) {}

  /** A partition has been assigned. */
  default Claim claim(TopicPartition partition) {
    return new Claim(partition);
  }

  /** What has to be asked of Kafka before a partition that has been assigned is read. */
  default StartPositions.@Nullable Lookup startLookup() {
    return null;
  }

  /** Called before each poll. Throws if committing has failed for good. */
  default void tick() {}

  /** Blocks for the last commit of these partitions, which are sealed, and releases them. */
  default void revoke(Collection<TopicPartition> partitions) {}

  /** Releases partitions that another member may own already. */
  default void lose(Collection<TopicPartition> partitions) {}

  /**
   * Whether the stream has no more use for a consumer whose source has stopped.
   *
   * @param cancelled whether downstream has cancelled, so that some offsets may never come
   */
  default boolean isFinished(boolean cancelled) {
    return true;
  }

  /** Blocks for the last commit of all partitions. Only {@code poll} ends a rebalance. */
  default void commitLast(Runnable poll) {}

  /** The client is closed. Returns {@code failure} or, without one, what else went wrong. */
  default @Nullable Throwable close(@Nullable Throwable failure) {
    return failure;
  }
}
