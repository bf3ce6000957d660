package dev.weir.kafka;

import dev.weir.kafka.ConsumerMessage.CommittableOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * One partition from its assignment to its revocation: which of its records were emitted, are done
 * and are committed. A partition that comes back gets a new claim, so an offset from before cannot
 * move it. The source, committers and the poll loop all call, under this object's lock.
 */
final class Claim {
  /** The first {@code count} records are done, and a commit of {@code position} says so. */
  record Mark(Claim claim, long count, OffsetAndMetadata position) {}

  final TopicPartition partition;
  final Commits commits;

  /** Offsets that are done and wait for an earlier one, by their sequence. */
  private final Map<Long, CommittableOffset> ahead = new HashMap<>();

  private long emitted;
  private long done;
  private long committed;
  private long position;
  private Optional<Integer> leaderEpoch = Optional.empty();
  private int committers;
  private boolean deserted;
  private volatile boolean sealed;
  private volatile boolean released;

  Claim(TopicPartition partition, Commits commits) {
    this.partition = partition;
    this.commits = commits;
  }

  /** Counts a record as in the stream. Null if it must not be emitted any more. */
  synchronized @Nullable CommittableOffset emit(ConsumerRecord<?, ?> record) {
    if (sealed) {
      return null;
    }
    if (emitted == 0) {
      position = record.offset();
    }
    return new CommittableOffset(this, emitted++, record);
  }

  /** Ends emission. Under the lock, so that a claim found settled after this stays so. */
  synchronized void seal() {
    sealed = true;
  }

  boolean isSealed() {
    return sealed;
  }

  /** Nothing more will be committed for this claim. */
  synchronized void release() {
    released = true;
    if (!ahead.isEmpty()) {
      Log.warn(waiting() + ", and will be read again", null);
    }
  }

  boolean isReleased() {
    return released;
  }

  /** An offset has reached a committer. Throws if the stream breaks the committer's rule. */
  synchronized void observe(CommittableOffset offset, CommitterSettings settings) {
    if (offset.sequence < done || (!ahead.isEmpty() && ahead.containsKey(offset.sequence))) {
      throw new IllegalStateException(
          "Offset %s reached the committer twice or out of order, which %s does not allow; see CommitWhen"
              .formatted(offset, settings.commitWhen));
    }
    switch (settings.commitWhen) {
      case EACH_OFFSET_OBSERVED -> finishOnly(offset, settings.maxAhead);
      case OFFSET_FIRST_OBSERVED -> finishThrough(offset);
      case NEXT_OFFSET_OBSERVED -> moveTo(offset.sequence, offset.offset(), offset.leaderEpoch);
    }
    if (sealed && done == emitted) {
      commits.wakeLoop();
    }
  }

  private void finishOnly(CommittableOffset offset, int maxAhead) {
    if (offset.sequence == done) {
      CommittableOffset next = offset;
      while (next != null) {
        finishThrough(next);
        next = ahead.isEmpty() ? null : ahead.remove(done);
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

  private void moveTo(long count, long next, Optional<Integer> epoch) {
    done = count;
    position = next;
    leaderEpoch = epoch;
  }

  /** How many offsets are done and wait for an earlier one. */
  synchronized int heldBack() {
    return ahead.size();
  }

  synchronized String waiting() {
    return "%d offsets of %s wait for the record at %d, which has not reached the committer"
        .formatted(ahead.size(), partition, position);
  }

  synchronized void committerCame() {
    committers++;
    deserted = false;
  }

  synchronized void committerLeft() {
    deserted = --committers == 0;
    commits.wakeLoop();
  }

  synchronized boolean isAllDone() {
    return done == emitted;
  }

  /** Whether no more offsets are expected: all have come, or their committers have ended. */
  synchronized boolean isSettled() {
    return done == emitted || deserted;
  }

  /** What there is to commit, or null. */
  synchronized @Nullable Mark uncommitted() {
    return done == committed
        ? null
        : new Mark(this, done, new OffsetAndMetadata(position, leaderEpoch, ""));
  }

  synchronized void committed(Mark mark) {
    committed = Math.max(committed, mark.count());
  }
}
