package dev.weir.kafka;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.kafka.ConsumerMessage.CommittableOffset;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import java.util.concurrent.CompletionStage;

/** Commits the offsets of records that are done, in batches. */
public final class Committer {
  private Committer() {}

  /**
   * Takes an offset as the news that its record is done, and commits each partition up to its first
   * record that is not: see {@link CommitWhen}. An offset whose partition has been revoked, or
   * whose source has failed, commits nothing, and its record is read again.
   *
   * <p><b>Emits</b> once, and <b>completes</b>, when upstream has completed and the last commit has
   * succeeded; it fails if that fails. An earlier commit that fails for good fails the source.
   * Never <b>backpressures</b>: it keeps one position for each partition, and at most {@link
   * CommitterSettings#withMaxAhead maxAhead} offsets beyond it. <b>Cancels</b> when downstream
   * does. What is done is committed after a failure or cancellation too. It <b>discards</b> only an
   * offset that fails it; <b>supervision</b> does not apply, as going on could lose records.
   */
  public static Flow<CommittableOffset, Done, NotUsed> flow(CommitterSettings settings) {
    return Flow.fromGraph(new CommitterStage(Checks.notNull(settings, "settings")));
  }

  /** As {@link #flow}. The value completes after the last commit. */
  public static Sink<CommittableOffset, CompletionStage<Done>> sink(CommitterSettings settings) {
    return flow(settings).toMat(Sink.<Done>ignore(), Keep.right());
  }

  /** As {@link #sink}, for the end of a stream that has offsets as its context. */
  public static <T> Sink<Pair<T, CommittableOffset>, CompletionStage<Done>> sinkWithOffsetContext(
      CommitterSettings settings) {
    return Flow.<Pair<T, CommittableOffset>>create()
        .map(Pair::second)
        .toMat(sink(settings), Keep.right());
  }
}
