package dev.weir.kafka;

import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** What the committable and transactional sources emit. */
public final class ConsumerMessage {
  private ConsumerMessage() {}

  /** A record, and the offset to pass to a {@link Committer} when the record is done. */
  public record CommittableMessage<K, V>(
      ConsumerRecord<K, V> record, CommittableOffset committableOffset) {}

  /** Stands for one record as one run of a source emitted it. It does not hold the record. */
  public static final class CommittableOffset {
    final CommitterClaim claim;

    /** How many records the claim emitted before. Offsets would not do: they can have gaps. */
    final long sequence;

    final Optional<Integer> leaderEpoch;
    private final long offset;

    CommittableOffset(CommitterClaim claim, long sequence, ConsumerRecord<?, ?> record) {
      this.claim = claim;
      this.sequence = sequence;
      this.leaderEpoch = record.leaderEpoch();
      this.offset = record.offset();
    }

    /** The topic and partition that the record came from. */
    public TopicPartition topicPartition() {
      return claim.partition;
    }

    /** The record's own offset. What is committed for it is one more. */
    public long offset() {
      return offset;
    }

    @Override
    public String toString() {
      return claim.partition + "@" + offset;
    }
  }

  /** A record, and the offset for each envelope that is made of it; see {@link Transactional}. */
  public record TransactionalMessage<K, V>(
      ConsumerRecord<K, V> record, PartitionOffset partitionOffset) {}

  /** As {@link CommittableOffset}, but only a transaction can commit it. */
  public static final class PartitionOffset {
    final TransactionClaim claim;
    final long sequence;
    final Optional<Integer> leaderEpoch;
    private final long offset;

    PartitionOffset(TransactionClaim claim, long sequence, ConsumerRecord<?, ?> record) {
      this.claim = claim;
      this.sequence = sequence;
      this.leaderEpoch = record.leaderEpoch();
      this.offset = record.offset();
    }

    /** The topic and partition that the record came from. */
    public TopicPartition topicPartition() {
      return claim.partition;
    }

    /** The record's own offset. */
    public long offset() {
      return offset;
    }

    @Override
    public String toString() {
      return claim.partition + "@" + offset;
    }
  }
}
