package dev.weir.tests.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.UniformFanInShape;
import dev.weir.graph.UniformFanOutShape;
import dev.weir.snapshot.Diagnosis.Kind;
import dev.weir.stream.Broadcast;
import dev.weir.stream.Concat;
import dev.weir.stream.Flow;
import dev.weir.stream.GraphDSL;
import dev.weir.stream.KillSwitches;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.SnapshotTest;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class StuckStreamsTest extends SnapshotTest {
  private void start(Source<?, ?> source) {
    source.to(Sink.ignore()).named("it").run(materializer);
  }

  @Test
  void aSourceWithNothingToGive() {
    int line = new Throwable().getStackTrace()[0].getLineNumber();
    start(Source.unfoldAsync(0, state -> new CompletableFuture<>()).map(x -> x).async());

    assertThat(stream("it").explain())
        .isEqualTo(
            """
            Stream 'it' is idle:
              unfoldAsync in 'it' at StuckStreamsTest.java:%d has nothing to give: \
            it waits for a future."""
                .formatted(line + 1));
  }

  @Test
  void aSinkThatDoesNotPullBehindTwoBoundaries() {
    Source.repeat(1).async().map(x -> x).async().to(Sink.never()).named("it").run(materializer);

    assertThat(explained("it", Kind.BACKPRESSURED)).contains("does not pull").hasLineCount(2);
    assertThat(blamed("it")).containsExactly("never");
  }

  @Test
  void aMapAsyncWhoseFuturesAreAllPending() {
    start(Source.repeat(1).mapAsync(4, x -> new CompletableFuture<>()));

    assertThat(explained("it", Kind.WAITING))
        .endsWith(
            "mapAsync in 'it' at StuckStreamsTest.java:N (holding 4 of 4) waits for 4 pending futures.")
        .hasLineCount(2);
  }

  @Test
  void aThrottleThatWaitsForItsTimer() {
    start(Source.repeat(1).throttle(1, Duration.ofHours(1)));

    assertThat(explained("it", Kind.WAITING)).contains("waits for a timer");
    assertThat(blamed("it")).containsExactly("throttle");
  }

  @Test
  void anInnerSourceThatNeverEnds() {
    start(Source.range(1, 3).flatMapConcat(x -> Source.never()));

    assertThat(explained("it", Kind.IDLE)).contains("has nothing to give");
    assertThat(blamed("it")).containsExactly("never");
  }

  @Test
  void oneSideOfAZip() {
    start(Source.repeat(1).zip(Source.maybe()));

    explained("it", Kind.IDLE);
    assertThat(blamed("it")).containsExactly("maybe");
  }

  @Test
  void theSlowBranchOfABroadcast() {
    start(Source.repeat(1).alsoTo(Sink.never()));

    explained("it", Kind.BACKPRESSURED);
    assertThat(blamed("it")).containsExactly("never");
  }

  @Test
  void broadcastIntoConcat() {
    start(Source.range(1, 10).via(broadcastIntoConcat(Flow.create())));

    assertThat(explained("it", Kind.DEADLOCKED))
        .contains("deadlock")
        .containsPattern("(?i)broadcast in 'it' at .*:N waits for demand from concat")
        .containsPattern("(?i)concat in 'it' at .*:N waits for an element from broadcast");
    assertThat(blamed("it")).hasSize(2);
  }

  @Test
  void broadcastIntoConcatAcrossBoundariesInAnyInterleaving() {
    explore(
        30,
        each -> {
          start(
              Source.range(1, 1000)
                  .via(broadcastIntoConcat(Flow.of(Integer.class).map(x -> x).async())));

          assertThat(explained("it", Kind.DEADLOCKED))
              .containsPattern("async .*\\(holding 256 of 256\\)");
          assertThat(blamed("it")).contains("async", "map");
        });
  }

  private static Graph<FlowShape<Integer, Integer>, NotUsed> broadcastIntoConcat(
      Flow<Integer, Integer, NotUsed> second) {
    return GraphDSL.create(
        b -> {
          UniformFanOutShape<Integer, Integer> broadcast = b.add(Broadcast.create(2));
          UniformFanInShape<Integer, Integer> concat = b.add(Concat.create(2));
          b.from(broadcast).toFanIn(concat);
          b.from(broadcast).via(b.add(second)).toFanIn(concat);
          return FlowShape.of(broadcast.in(), concat.out());
        });
  }

  @Test
  void aFeedbackLoopWithAFullBuffer() {
    start(
        Source.repeat(1)
            .via(Loops.merging(Flow.of(Integer.class).buffer(4, OverflowStrategy.backpressure()))));

    assertThat(explained("it", Kind.DEADLOCKED))
        .contains("deadlock", "(holding 4 of 4) waits for demand");
    assertThat(blamed("it")).contains("buffer").hasSize(3);
  }

  @Test
  void aFeedbackLoopWithAnEmptyBuffer() {
    start(
        Source.repeat(1)
            .via(Loops.zipping(Flow.of(Integer.class).buffer(4, OverflowStrategy.backpressure()))));

    assertThat(explained("it", Kind.DEADLOCKED))
        .contains("deadlock", "(holding 0 of 4) waits for an element");
    assertThat(blamed("it")).contains("buffer").hasSize(3);
  }

  @Test
  void aKillSwitchAndATimeOutDoNotHideADeadlock() {
    Flow<Integer, Integer, NotUsed> guarded =
        Flow.of(Integer.class).via(KillSwitches.<Integer>single()).idleTimeout(Duration.ofDays(1));
    start(Source.repeat(1).via(Loops.zipping(guarded)));

    explained("it", Kind.DEADLOCKED);
  }

  @Test
  void groupByWithTooFewMergedSubstreams() {
    start(Source.range(0, 99).groupBy(3, x -> x % 3).map(x -> x).mergeSubstreamsWithParallelism(2));

    assertThat(explained("it", Kind.DEADLOCKED))
        .contains("deadlock", "a new key finds no room beside 2 merged substreams");
    assertThat(blamed("it")).containsOnly("groupBy", "map");
  }

  @Test
  void aStageThatForgetsToPull() {
    start(Source.repeat(1).via(new Scripted(report -> {})));

    assertThat(explained("it", Kind.BACKPRESSURED))
        .contains("has demand, but neither pulls nor pushes");
    assertThat(blamed("it")).containsExactly("scripted");
  }

  @Test
  void aStageThatSaysWhatItWaitsFor() {
    start(Source.repeat(1).via(new Scripted(report -> report.waitsFor("a reply from billing"))));

    assertThat(explained("it", Kind.WAITING)).contains("waits for a reply from billing");
  }

  @Test
  void aTailThatNobodyRuns() {
    start(Source.repeat(1).prefixAndTail(1));

    assertThat(stream("it").explain()).contains("prefixAndTail").doesNotContain("deadlock");
  }

  @Test
  void aStuckAwaitAndAProbeSayWhy() {
    Source<Integer, NotUsed> loop = Source.repeat(1).via(Loops.zipping(Flow.create()));

    assertThatThrownBy(() -> run(loop))
        .hasMessageContainingAll("Nothing more can happen", "deadlock", "ZipWith at Loops.java:");
    assertThatThrownBy(() -> probe(Source.maybe()).request(1).expectNext())
        .hasMessageContainingAll("nothing came", "maybe", "has nothing to give");
  }
}
