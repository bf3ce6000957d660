package dev.weir.kafka;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * One partition from its assignment to its revocation: how many of its records were emitted, and
 * how many of those are done. A partition that comes back gets a new claim, so an offset from
 * before cannot move it. The source, the stream's end and the poll loop all call, under this
 * object's lock.
 */
class Claim {
  /** What {@link #emit} returns for a record that must not be emitted. */
  static final long REFUSED = -1;

  /** A gap beyond these is forgotten, so a commit may stop before it and not behind it. */
  private static final int MOST_GAPS = 1024;

  /**
   * After {@code count} records the log goes on at {@code next}, behind transaction markers and
   * records that were aborted or compacted away.
   */
  private record Gap(long count, OffsetAndMetadata next) {}

  final TopicPartition partition;

  private final Deque<Gap> gaps = new ArrayDeque<>();
  private long emitted;
  private long done;
  private long end = -1;
  private long position = -1;
  private Optional<Integer> leaderEpoch = Optional.empty();
  private volatile boolean sealed;
  private volatile boolean released;

  Claim(TopicPartition partition) {
    this.partition = partition;
  }

  /** Counts a record as in the stream, and returns how many were emitted before it. */
  final synchronized long emit(ConsumerRecord<?, ?> record) {
    if (sealed) {
      return REFUSED;
    }
    if (record.offset() != end) {
      addGap(new OffsetAndMetadata(record.offset(), record.leaderEpoch(), ""));
    }
    end = record.offset() + 1;
    return emitted++;
  }

  /** There is no record between the last that was emitted and {@code next}. */
  final synchronized void skipTo(OffsetAndMetadata next) {
    if (!sealed && next.offset() > end) {
      addGap(next);
      end = next.offset();
      onSkipped();
    }
  }

  /** Called under the lock. */
  void onSkipped() {}

  private void addGap(OffsetAndMetadata next) {
    if (gaps.size() == MOST_GAPS) {
      gaps.removeLast();
    }
    gaps.add(new Gap(emitted, next));
    crossGaps();
  }

  /** The first {@code count} records are done, and the others begin at {@code next} or later. */
  final void moveTo(long count, long next, Optional<Integer> epoch) {
    done = count;
    position = next;
    leaderEpoch = epoch;
    crossGaps();
  }

  private void crossGaps() {
    while (!gaps.isEmpty() && gaps.element().count() <= done) {
      Gap gap = gaps.remove();
      if (gap.count() == done) {
        position = gap.next().offset();
        leaderEpoch = gap.next().leaderEpoch();
      }
    }
  }

  /** How many records are done. Only under the lock, as are the next three. */
  final long done() {
    return done;
  }

  /** The offset of the first record that is not done, or -1 if nothing has been read. */
  final long position() {
    return position;
  }

  final Optional<Integer> leaderEpoch() {
    return leaderEpoch;
  }

  /** The offset of the first record that is not emitted, or -1 if nothing has been read. */
  final long end() {
    return end;
  }

  final synchronized boolean isAllDone() {
    return done == emitted;
  }

  /** Ends emission. Under the lock, so that a claim found all done after this stays so. */
  final synchronized void seal() {
    sealed = true;
  }

  final boolean isSealed() {
    return sealed;
  }

  /** Nothing more will be committed for this claim. */
  void release() {
    released = true;
  }

  final boolean isReleased() {
    return released;
  }
}
