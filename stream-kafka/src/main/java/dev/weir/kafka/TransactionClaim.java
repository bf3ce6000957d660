package dev.weir.kafka;

import dev.weir.kafka.ConsumerMessage.PartitionOffset;
import java.util.Optional;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** A claim whose offsets a transactional producer commits, with what it has written for them. */
final class TransactionClaim extends Claim {
  final Membership membership;

  /** What Kafka has for this partition, as far as this claim knows. */
  private @Nullable OffsetAndMetadata committed;

  /** Where the last owner stopped. */
  private @Nullable ResumePoint inherited;

  private long latestOffset;
  private long envelopesOfLatest;
  private boolean skipped;
  private boolean enlisted;
  private boolean revoked;

  TransactionClaim(TopicPartition partition, Membership membership) {
    super(partition);
    this.membership = membership;
  }

  /** Called before any record is read. Returns the offset to read from. */
  synchronized long resume(OffsetAndMetadata stored) {
    committed = stored;
    inherited = ResumePoint.parse(stored.metadata());
    return inherited == null ? stored.offset() : inherited.offset();
  }

  @Override
  void onSkipped() {
    skipped = true;
  }

  /**
   * An envelope has reached the producer. Returns false if it must not be written, because the last
   * owner has written it or the next one will.
   */
  synchronized boolean enlist(PartitionOffset offset) {
    if (revoked) {
      return false;
    }
    if (offset.sequence + 1 < done()) {
      throw new IllegalStateException(
          ("Offset %s reached the transactional producer after offset %d. The stream must keep the"
                  + " order of each partition, as mapAsync does and mapAsyncUnordered does not")
              .formatted(offset, latestOffset));
    }
    if (offset.sequence >= done()) {
      moveTo(offset.sequence + 1, offset.offset() + 1, offset.leaderEpoch);
      latestOffset = offset.offset();
      envelopesOfLatest = 0;
    }
    boolean isNew = ++envelopesOfLatest > writtenBefore();
    enlisted |= isNew;
    return isNew;
  }

  private long writtenBefore() {
    return inherited != null && inherited.offset() == latestOffset ? inherited.written() : 0;
  }

  /**
   * The offset that goes with all envelopes so far, or null if Kafka has it.
   *
   * @param drained whether the stream has run dry, so that what has not come was left out
   */
  synchronized @Nullable OffsetAndMetadata uncommitted(boolean drained) {
    if (done() == 0 && !skipped && !(drained && end() >= 0)) {
      return null;
    }
    ResumePoint resume;
    if (done() > 0) {
      resume = new ResumePoint(latestOffset, Math.max(envelopesOfLatest, writtenBefore()));
    } else if (inherited != null && inherited.offset() >= position()) {
      resume = inherited;
    } else {
      resume = new ResumePoint(position(), 0);
    }
    // The resume point alone decides what is read again. The offset is what shows as lag.
    long offset =
        Math.max(drained ? end() : position(), committed == null ? 0 : committed.offset());
    if (committed != null
        && committed.offset() == offset
        && committed.metadata().equals(resume.toMetadata())) {
      return null;
    }
    Optional<Integer> epoch = offset == position() ? leaderEpoch() : Optional.empty();
    return new OffsetAndMetadata(offset, epoch, resume.toMetadata());
  }

  synchronized void committed(OffsetAndMetadata offset) {
    committed = offset;
    delist();
  }

  /** The producer has nothing of this claim left to commit. */
  synchronized void delist() {
    enlisted = false;
    if (revoked) {
      membership.wakeLoop();
    }
  }

  synchronized boolean isEnlisted() {
    return enlisted;
  }

  /** No further envelope is taken, so a claim that is found not enlisted after this stays so. */
  synchronized void revoke() {
    revoked = true;
  }

  synchronized boolean isRevoked() {
    return revoked;
  }

  @Override
  void release() {
    revoke();
    super.release();
  }
}
