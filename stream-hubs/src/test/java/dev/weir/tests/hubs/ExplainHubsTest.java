package dev.weir.tests.hubs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.hubs.BroadcastHub;
import dev.weir.hubs.MergeHub;
import dev.weir.hubs.PartitionHub;
import dev.weir.snapshot.Diagnosis.Kind;
import dev.weir.snapshot.Fill;
import dev.weir.snapshot.Snapshot;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.SnapshotTest;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ExplainHubsTest extends SnapshotTest {
  private <M> M start(String name, Source<Integer, ?> source, Sink<Integer, M> sink) {
    return source.toMat(sink, Keep.right()).named(name).run(materializer);
  }

  @Test
  void aBroadcastHubNamesItsSlowestConsumerToItsProducerAndToTheOthers() {
    Source<Integer, NotUsed> hub =
        start("prices", Source.repeat(1), BroadcastHub.of(Integer.class, 16));
    start("fast", hub, Sink.ignore());
    start("slow", hub, Sink.never());

    assertThat(explained("prices", Kind.BACKPRESSURED))
        .containsPattern(
            "waits for its slowest consumer, BroadcastHub.consumer in 'slow'.*16 of 16")
        .containsPattern("never in 'slow'.* does not pull")
        .doesNotContain("'fast'");
    assertThat(explained("fast", Kind.BACKPRESSURED)).contains("'slow'");
    assertThat(settled().connections())
        .flatMap(each -> each.buffer().stream().toList())
        .containsExactlyInAnyOrder(new Fill(0, 16), new Fill(16, 16));
  }

  @Test
  void aPartitionHubNamesTheConsumerThatItWaitsFor() {
    Source<Integer, NotUsed> hub =
        start(
            "jobs",
            Source.range(0, 999),
            PartitionHub.of(Integer.class, (size, x) -> x % size, 2, 8));
    start("fast", hub, Sink.ignore());
    start("slow", hub, Sink.never());

    assertThat(explained("jobs", Kind.BACKPRESSURED))
        .containsPattern("slowest consumer, PartitionHub.consumer in 'slow'.*8 of 8");
  }

  @Test
  void hubsWithoutMembersSaySo() {
    start("out", Source.repeat(1), BroadcastHub.of(Integer.class, 16));
    start("in", MergeHub.of(Integer.class, 4), Sink.ignore());

    assertThat(stream("out").explain()).contains("waits for a consumer");
    assertThat(explained("in", Kind.IDLE)).contains("waits for a producer");
  }

  @Test
  void aProducerIsExplainedByWhatLiesBehindTheHub() {
    Sink<Integer, NotUsed> hub =
        MergeHub.of(Integer.class, 4)
            .mapAsync(2, x -> new CompletableFuture<>())
            .to(Sink.ignore())
            .named("store")
            .run(materializer);
    start("client", Source.repeat(1), hub);

    assertThat(explained("client", Kind.WAITING))
        .containsPattern("mapAsync in 'store'.* 2 pending futures");
  }

  private Pair<Sink<Integer, NotUsed>, Source<Integer, NotUsed>> bus() {
    return MergeHub.of(Integer.class, 4)
        .toMat(BroadcastHub.of(Integer.class, 4), Keep.both())
        .named("bus")
        .run(materializer);
  }

  @Test
  void anEchoThatFillsABusIsADeadlockThroughBothHubs() {
    Pair<Sink<Integer, NotUsed>, Source<Integer, NotUsed>> bus = bus();
    start("echo", bus.second().mapConcat(x -> List.of(x, x)), bus.first());
    start("seed", Source.single(1), bus.first());

    assertThat(explained("bus", Kind.DEADLOCKED)).contains("deadlock", "mapConcat in 'echo'");
    explained("echo", Kind.DEADLOCKED);
  }

  @Test
  void anEchoOnAQuietBusIsNoDeadlock() {
    Pair<Sink<Integer, NotUsed>, Source<Integer, NotUsed>> bus = bus();
    start("echo", bus.second(), bus.first());

    assertThat(explained("echo", Kind.WAITING)).doesNotContain("deadlock");
  }

  @Test
  void aBusyBusRaisesNoAlarm() {
    explore(
        20,
        each -> {
          Pair<Sink<Integer, NotUsed>, Source<Integer, NotUsed>> bus = bus();
          for (int i = 0; i < 12; i++) {
            start("reader", bus.second(), Sink.ignore());
          }
          start("writer", Source.repeat(1), bus.first());
          for (int look = 0; look < 50; look++) {
            Snapshot snapshot = await(materializer.snapshot());
            assertThat(snapshot.streams())
                .as(snapshot.explain())
                .allMatch(stream -> stream.diagnosis().kind() == Kind.MOVING);
          }
        });
  }

  @Test
  void aHubOnAnotherMaterializerIsSaidToBeThere() {
    try (Materializer other = simulation.materializerBuilder().build()) {
      start(
          "remote",
          Source.<Integer>never().runWith(BroadcastHub.of(Integer.class, 4), other),
          Sink.ignore());

      assertThat(explained("remote", Kind.IDLE)).contains("a hub on another materializer");
    }
  }
}
