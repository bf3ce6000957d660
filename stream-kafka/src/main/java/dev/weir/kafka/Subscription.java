package dev.weir.kafka;

import dev.weir.function.Function;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Which partitions a source reads. {@link Subscriptions} makes them. Immutable: each {@code with}
 * method returns a copy.
 */
public final class Subscription {
  interface Action {
    void apply(KafkaConsumer<?, ?> client, ConsumerRebalanceListener listener);
  }

  final boolean needsGroup;

  /** The topics that are named, each with the number of partitions that it must have. */
  final Map<String, Integer> fewestPartitions;

  final Action action;
  final StartPositions.@Nullable Lookup startLookup;
  final PartitionAssignmentHandler handler;
  private final String description;
  private final @Nullable Function<? super Set<TopicPartition>, ? extends Map<TopicPartition, Long>>
      startOffsets;

  Subscription(
      String description,
      boolean needsGroup,
      Map<String, Integer> fewestPartitions,
      Action action,
      StartPositions.@Nullable Lookup startLookup) {
    this.description = description;
    this.needsGroup = needsGroup;
    this.fewestPartitions = fewestPartitions;
    this.action = action;
    this.startLookup = startLookup;
    this.handler = new PartitionAssignmentHandler() {};
    this.startOffsets = null;
  }

  private Subscription(
      Subscription base,
      PartitionAssignmentHandler handler,
      @Nullable Function<? super Set<TopicPartition>, ? extends Map<TopicPartition, Long>>
          startOffsets) {
    this.description = base.description;
    this.needsGroup = base.needsGroup;
    this.fewestPartitions = base.fewestPartitions;
    this.action = base.action;
    this.startLookup = base.startLookup;
    this.handler = handler;
    this.startOffsets = startOffsets;
  }

  /**
   * For offsets that are stored outside Kafka. Each time that partitions are assigned, {@code
   * startOffsets} gets them and returns the offset of the first record to read from each. One that
   * it leaves out starts where it otherwise would, and entries for other partitions are ignored.
   *
   * <p>It runs on the consumer's thread, on the blocking dispatcher. It may block, for less than
   * {@code max.poll.interval.ms}. What it throws fails the source.
   */
  public Subscription withStartOffsets(
      Function<? super Set<TopicPartition>, ? extends Map<TopicPartition, Long>> startOffsets) {
    return new Subscription(this, handler, Checks.notNull(startOffsets, "startOffsets"));
  }

  /** Tells {@code handler} of the partitions that come and go. All runs share it. */
  public Subscription withPartitionAssignmentHandler(PartitionAssignmentHandler handler) {
    return new Subscription(this, Checks.notNull(handler, "handler"), startOffsets);
  }

  boolean hasStartOffsets() {
    return startOffsets != null;
  }

  Map<TopicPartition, Long> startOffsetsOf(Set<TopicPartition> assigned) {
    if (startOffsets == null) {
      return Map.of();
    }
    try {
      Map<TopicPartition, Long> offsets =
          new HashMap<>(Checks.notNull(startOffsets.apply(assigned), "The result"));
      offsets.keySet().retainAll(assigned);
      offsets.forEach((partition, offset) -> Checks.notNegative(offset, "Offset of " + partition));
      return offsets;
    } catch (Exception failure) {
      throw new KafkaException("No start offsets for " + assigned + ": " + failure, failure);
    }
  }

  @Override
  public String toString() {
    return description;
  }
}
