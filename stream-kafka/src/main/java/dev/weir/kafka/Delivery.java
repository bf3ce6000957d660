package dev.weir.kafka;

import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The source stage, as its poll loop sees it. */
interface Delivery<K, V> {
  /** The lane for a partition that has just been assigned. Called by the poll loop. */
  Lane<K, V> open(TopicPartition partition);

  /** No more records come for one partition of {@code lane}. Called by the poll loop. */
  void close(Lane<K, V> lane, @Nullable Throwable cause);

  /**
   * The next record for {@code lane} cannot be read. Returns true if the lane will tell, after the
   * records before it, and false if the whole consumer is to fail. Called by the poll loop.
   */
  boolean failLane(Lane<K, V> lane, Throwable cause);

  /** The consumer has failed. Called by the poll loop. */
  void fail(Throwable cause);

  /** The source is to complete. Any thread may call. */
  void complete();
}
