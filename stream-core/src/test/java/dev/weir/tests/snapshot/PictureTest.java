package dev.weir.tests.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.weir.BoundedSourceQueue;
import dev.weir.OverflowStrategy;
import dev.weir.snapshot.ConnectionSnapshot;
import dev.weir.snapshot.Diagnosis.Kind;
import dev.weir.snapshot.Fill;
import dev.weir.snapshot.Snapshot;
import dev.weir.snapshot.StageSnapshot;
import dev.weir.stage.DelegatingMaterializer;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.SnapshotTest;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class PictureTest extends SnapshotTest {
  @Test
  void listsFusedStagesSinglyWithWhoWaitsAndHowFullTheBuffersAre() {
    Source.repeat("a secret")
        .map(x -> x)
        .buffer(5, OverflowStrategy.backpressure())
        .async()
        .via(Flow.of(String.class).filter(x -> true).named("check"))
        .to(Sink.never())
        .named("orders")
        .run(materializer);

    Snapshot snapshot = settled();

    assertThat(snapshot.streams().get(0).stages())
        .extracting(StageSnapshot::operator, stage -> stage.buffer().map(Fill::toString).orElse(""))
        .containsExactlyInAnyOrder(
            tuple("repeat", ""),
            tuple("map", ""),
            tuple("buffer", "5 of 5"),
            tuple("async", "256 of 256"),
            tuple("filter", ""),
            tuple("never", ""));
    assertThat(arrows(snapshot))
        .containsExactlyInAnyOrder(
            "repeat>map", "map>buffer", "buffer>async", "async>filter", "filter>never");
    assertThat(snapshot.connections())
        .extracting(ConnectionSnapshot::state)
        .containsOnly(ConnectionSnapshot.State.BACKPRESSURED);
    assertThat(stage(snapshot, "filter").names()).containsExactly("orders", "check");
    assertThat(stage(snapshot, "filter").island()).isNotEqualTo(stage(snapshot, "map").island());
    assertThat(snapshot.explain() + snapshot.toMermaid() + snapshot.toDot())
        .doesNotContain("secret");
  }

  @Test
  void showsAPartlyFilledBoundary() {
    BoundedSourceQueue<Integer> queue =
        Source.<Integer>queue(8).async().to(Sink.never()).run(materializer);
    numbers(1, 3).forEach(queue::offer);

    Snapshot snapshot = settled();

    assertThat(stage(snapshot, "async").buffer()).contains(new Fill(3, 256));
    assertThat(stage(snapshot, "queue").buffer()).contains(new Fill(0, 8));
    assertThat(snapshot.connections())
        .extracting(ConnectionSnapshot::state)
        .containsExactlyInAnyOrder(
            ConnectionSnapshot.State.AWAITING_ELEMENT, ConnectionSnapshot.State.BACKPRESSURED);
  }

  @Test
  void showsSubstreamsInTheirStream() {
    Source.range(1, 2)
        .flatMapMerge(2, x -> Source.never().map(y -> y))
        .runWith(Sink.ignore(), materializer);

    Snapshot snapshot = settled();

    assertThat(snapshot.streams()).hasSize(1);
    assertThat(arrows(snapshot))
        .contains("flatMapMerge>ignore")
        .filteredOn("map>flatMapMerge"::equals)
        .hasSize(2);
  }

  @Test
  void leavesOutWhatHasEnded() {
    run(Source.range(1, 10).async());

    assertThat(settled().streams()).isEmpty();
    assertThat(settled().explain()).isEqualTo("No stream is running.");
  }

  @Test
  void takingSnapshotsChangesNoResult() {
    explore(
        20,
        each -> {
          CompletableFuture<List<Integer>> result =
              Source.range(1, 2000)
                  .async()
                  .flatMapConcat(Source::single)
                  .async()
                  .runWith(Sink.<Integer>seq(), materializer)
                  .toCompletableFuture();
          while (!result.isDone()) {
            await(materializer.snapshot());
          }
          assertThat(result.join()).isEqualTo(numbers(1, 2000));
        });
  }

  @Test
  void coversADelegatesStreams() {
    Materializer delegate = DelegatingMaterializer.createDelegate(materializer, "inner");
    Source.never().to(Sink.ignore()).named("delegated").run(delegate);

    explained("delegated", Kind.IDLE);
    delegate.shutdown();
    assertThat(settled().streams()).isEmpty();
  }

  @Test
  void aReportThatThrowsIsLoggedAndHarmsNothing() {
    Source.repeat(1)
        .via(
            new Scripted(
                report -> {
                  throw boom;
                }))
        .runWith(Sink.ignore(), materializer);

    assertThat(settled().streams().get(0).stages()).hasSize(3);
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void aVeryLongStreamAndVeryManyStreamsAreExplainedInAFewLines() {
    Source<Integer, ?> source = Source.never();
    for (int i = 0; i < 20_000; i++) {
      source = source.map(x -> x);
    }
    source.to(Sink.ignore()).named("long").run(materializer);
    for (int i = 0; i < 99; i++) {
      Source.never().runWith(Sink.ignore(), materializer);
    }

    assertThat(settled().explain())
        .startsWith("Stream 'long' is idle")
        .endsWith("And 80 more.")
        .hasLineCount(41);
  }

  private static StageSnapshot stage(Snapshot snapshot, String operator) {
    return snapshot.streams().get(0).stages().stream()
        .filter(stage -> stage.operator().equals(operator))
        .findFirst()
        .orElseThrow();
  }

  private static List<String> arrows(Snapshot snapshot) {
    return snapshot.connections().stream()
        .map(
            each ->
                snapshot.stage(each.from()).operator() + ">" + snapshot.stage(each.to()).operator())
        .toList();
  }
}
