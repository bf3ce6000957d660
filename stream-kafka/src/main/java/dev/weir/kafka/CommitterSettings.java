package dev.weir.kafka;

import java.time.Duration;

/** When offsets are committed. Immutable: each {@code with} method returns a copy. */
public final class CommitterSettings {
  final int maxBatch;

  /** The least time from one commit to the next that {@link #maxBatch} starts. */
  final Duration batchPause;

  final Duration maxInterval;
  final CommitWhen commitWhen;
  final int maxAhead;

  private CommitterSettings(
      int maxBatch,
      Duration batchPause,
      Duration maxInterval,
      CommitWhen commitWhen,
      int maxAhead) {
    this.batchPause = batchPause;
    this.maxBatch = maxBatch;
    this.maxInterval = maxInterval;
    this.commitWhen = commitWhen;
    this.maxAhead = maxAhead;
  }

  /** The defaults, which the {@code with} methods state. */
  public static CommitterSettings create() {
    return new CommitterSettings(
        1000,
        Duration.ofMillis(50),
        Duration.ofSeconds(1),
        CommitWhen.EACH_OFFSET_OBSERVED,
        100_000);
  }

  /**
   * How many offsets of one consumer start a commit. One commit is in flight at a time, and the
   * next takes all that has arrived meanwhile. By default it is 1,000, and such commits start 50 ms
   * apart at least, which spares the broker. A number that is set here has no such pause.
   */
  public CommitterSettings withMaxBatch(int maxBatch) {
    return new CommitterSettings(
        Checks.positive(maxBatch, "maxBatch"), Duration.ZERO, maxInterval, commitWhen, maxAhead);
  }

  /** How long after the last commit a smaller batch is committed: 1 s by default. */
  public CommitterSettings withMaxInterval(Duration maxInterval) {
    return new CommitterSettings(
        maxBatch, batchPause, Checks.positive(maxInterval, "maxInterval"), commitWhen, maxAhead);
  }

  /** By default, {@link CommitWhen#EACH_OFFSET_OBSERVED}. */
  public CommitterSettings withCommitWhen(CommitWhen commitWhen) {
    return new CommitterSettings(
        maxBatch, batchPause, maxInterval, Checks.notNull(commitWhen, "commitWhen"), maxAhead);
  }

  /**
   * How many offsets of one partition may wait for an earlier one that is not done: 100,000 by
   * default. One more fails the committer.
   */
  public CommitterSettings withMaxAhead(int maxAhead) {
    return new CommitterSettings(
        maxBatch, batchPause, maxInterval, commitWhen, Checks.positive(maxAhead, "maxAhead"));
  }
}
