package dev.weir.kafka;

import java.time.Duration;

/** When offsets are committed. Immutable: each {@code with} method returns a copy. */
public final class CommitterSettings {
  final int maxBatch;
  final Duration maxInterval;
  final CommitWhen commitWhen;
  final int maxAhead;

  private CommitterSettings(
      int maxBatch, Duration maxInterval, CommitWhen commitWhen, int maxAhead) {
    this.maxBatch = maxBatch;
    this.maxInterval = maxInterval;
    this.commitWhen = commitWhen;
    this.maxAhead = maxAhead;
  }

  public static CommitterSettings create() {
    return new CommitterSettings(
        1000, Duration.ofSeconds(1), CommitWhen.EACH_OFFSET_OBSERVED, 100_000);
  }

  /**
   * How many offsets of one consumer start a commit: 1,000 by default. One commit is in flight at a
   * time, and the next takes all that has arrived meanwhile.
   */
  public CommitterSettings withMaxBatch(int maxBatch) {
    return new CommitterSettings(
        Checks.positive(maxBatch, "maxBatch"), maxInterval, commitWhen, maxAhead);
  }

  /** How long after the last commit a smaller batch is committed: 1 s by default. */
  public CommitterSettings withMaxInterval(Duration maxInterval) {
    return new CommitterSettings(
        maxBatch, Checks.positive(maxInterval, "maxInterval"), commitWhen, maxAhead);
  }

  /** By default, {@link CommitWhen#EACH_OFFSET_OBSERVED}. */
  public CommitterSettings withCommitWhen(CommitWhen commitWhen) {
    return new CommitterSettings(
        maxBatch, maxInterval, Checks.notNull(commitWhen, "commitWhen"), maxAhead);
  }

  /**
   * How many offsets of one partition may wait for an earlier one that is not done: 100,000 by
   * default. One more fails the committer.
   */
  public CommitterSettings withMaxAhead(int maxAhead) {
    return new CommitterSettings(
        maxBatch, maxInterval, commitWhen, Checks.positive(maxAhead, "maxAhead"));
  }
}
