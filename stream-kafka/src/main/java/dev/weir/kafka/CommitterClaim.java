package dev.weir.kafka;

import dev.weir.kafka.ConsumerMessage.CommittableOffset;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** A claim whose records are done when their offsets reach a {@link Committer}. */
final class CommitterClaim extends Claim {
  /** A commit of {@code position} covers what is done in {@code claim}. */
  record Mark(CommitterClaim claim, OffsetAndMetadata position) {
    void committed() {
      claim.committed(position.offset());
    }
  }

  final Commits commits;

  /** Offsets that are done and wait for an earlier one, by their sequence. */
  private final Map<Long, CommittableOffset> ahead = new HashMap<>();

  private boolean skipped;
  private long committed = -1;
  private int committers;
  private boolean deserted;
  private boolean streamCompleted;

  CommitterClaim(TopicPartition partition, Commits commits) {
    super(partition);
    this.commits = commits;
  }

  @Override
  void onSkipped() {
    skipped = true;
    commits.commitSoon();
  }

  @Override
  synchronized void release() {
    super.release();
    if (!ahead.isEmpty()) {
      Log.warn(waiting() + ", and will be read again", null);
    }
  }

  /** An offset has reached a committer. Throws if the stream breaks the committer's rule. */
  synchronized void observe(CommittableOffset offset, CommitterSettings settings) {
    if (offset.sequence < done() || (!ahead.isEmpty() && ahead.containsKey(offset.sequence))) {
      throw new IllegalStateException(
          "Offset %s reached the committer twice or out of order, which %s does not allow; see CommitWhen"
              .formatted(offset, settings.commitWhen));
    }
    switch (settings.commitWhen) {
      case EACH_OFFSET_OBSERVED -> finishOnly(offset, settings.maxAhead);
      case OFFSET_FIRST_OBSERVED -> finishThrough(offset);
      case NEXT_OFFSET_OBSERVED -> moveTo(offset.sequence, offset.offset(), offset.leaderEpoch);
    }
    if (isSealed() && isAllDone()) {
      commits.wakeLoop();
    }
  }

  private void finishOnly(CommittableOffset offset, int maxAhead) {
    if (offset.sequence == done()) {
      CommittableOffset next = offset;
      while (next != null) {
        finishThrough(next);
        next = ahead.isEmpty() ? null : ahead.remove(done());
      }
    } else if (ahead.size() < maxAhead) {
      ahead.put(offset.sequence, offset);
    } else {
      throw new IllegalStateException(
          waiting()
              + ", which is the limit (maxAhead). If the stream leaves elements out, as filter"
              + " does, see CommitWhen");
    }
  }

  private void finishThrough(CommittableOffset offset) {
    moveTo(offset.sequence + 1, offset.offset() + 1, offset.leaderEpoch);
  }

  /** How many offsets are done and wait for an earlier one. */
  synchronized int heldBack() {
    return ahead.size();
  }

  /** Whether offsets wait for one that cannot come, as the stream has completed without it. */
  synchronized boolean isHeldBackForGood() {
    return deserted && streamCompleted && !ahead.isEmpty();
  }

  synchronized String waiting() {
    return "%d offsets of %s wait for the record at %d, which has not reached the committer"
        .formatted(ahead.size(), partition, position());
  }

  synchronized void committerCame() {
    committers++;
    deserted = false;
  }

  synchronized void committerLeft(boolean completed) {
    deserted = --committers == 0;
    streamCompleted = completed;
    commits.wakeLoop();
  }

  /** Whether no more offsets are expected: all have come, or their committers have ended. */
  synchronized boolean isSettled() {
    return isAllDone() || deserted;
  }

  /** What there is to commit, or null. */
  synchronized @Nullable Mark uncommitted() {
    return (done() > 0 || skipped) && position() != committed
        ? new Mark(this, new OffsetAndMetadata(position(), leaderEpoch(), ""))
        : null;
  }

  // Not the greater of the two: the position falls when the client finds its log truncated.
  private synchronized void committed(long position) {
    committed = position;
  }
}
