package dev.weir.kafka;

import java.util.Set;
import org.apache.kafka.common.TopicPartition;

/**
 * Hears which partitions a consumer holds; see {@link Subscription#withPartitionAssignmentHandler}.
 * Each partition that is assigned is later revoked or lost once, and no set is empty.
 *
 * <p>The methods run on the consumer's thread, on the blocking dispatcher. They may block, but the
 * group's rebalance waits for them. What they throw fails the source.
 */
public interface PartitionAssignmentHandler {
  /** Called before the start offsets of these partitions are asked for, and before any is read. */
  default void onAssign(Set<TopicPartition> assigned) {}

  /**
   * The source has stopped emitting records of these partitions and has made its last commit,
   * because of a rebalance or because the consumer closes. Records may still be on their way
   * through the stream. The next owner starts when this has returned.
   */
  default void onRevoke(Set<TopicPartition> revoked) {}

  /** The group has dropped this member, and another may be reading these partitions already. */
  default void onLost(Set<TopicPartition> lost) {}
}
