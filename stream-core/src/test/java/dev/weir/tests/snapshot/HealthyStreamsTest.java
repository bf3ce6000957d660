package dev.weir.tests.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.graph.FanInShape2;
import dev.weir.graph.FlowShape;
import dev.weir.graph.UniformFanOutShape;
import dev.weir.snapshot.Diagnosis.Kind;
import dev.weir.snapshot.Snapshot;
import dev.weir.stage.StageReport;
import dev.weir.stream.Broadcast;
import dev.weir.stream.Flow;
import dev.weir.stream.GraphDSL;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.stream.ZipWith;
import dev.weir.tests.support.SnapshotTest;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** No false alarm, at whatever moment the snapshot is taken. */
class HealthyStreamsTest extends SnapshotTest {
  private static final Flow<Integer, Integer, NotUsed> SEEDED =
      Flow.of(Integer.class).prepend(Source.single(0)).buffer(2, OverflowStrategy.backpressure());

  private void assertNeverAlarming(Source<?, ?> source) {
    explore(
        20,
        each -> {
          source.runWith(Sink.ignore(), materializer);
          for (int look = 0; look < 30; look++) {
            Snapshot snapshot = await(materializer.snapshot());
            assertThat(snapshot.streams()).hasSize(1);
            assertThat(snapshot.streams().get(0).diagnosis().kind())
                .as(snapshot.explain())
                .isIn(Kind.MOVING, Kind.IDLE, Kind.WAITING);
            assertThat(snapshot.explain()).doesNotContain("deadlock");
            CompletableFuture<Done> later = new CompletableFuture<>();
            boolean moving = snapshot.streams().get(0).diagnosis().kind() == Kind.MOVING;
            materializer
                .scheduler()
                .scheduleOnce(
                    Duration.ofMillis(moving ? 0 : 7), () -> later.complete(Done.getInstance()));
            await(later);
          }
        });
  }

  private static Source<Integer, ?> ticks() {
    return Source.tick(Duration.ZERO, Duration.ofMillis(10), 1);
  }

  @Test
  void anEndlessStreamAcrossBoundaries() {
    assertNeverAlarming(Source.repeat(1).async().map(x -> x).async().filter(x -> x > 0));
  }

  @Test
  void aSeededLoopOnSeveralIslands() {
    assertNeverAlarming(Source.repeat(0).via(Loops.zipping(SEEDED.async())));
  }

  @Test
  void aSeededLoopWhoseSourceIsIdle() {
    assertNeverAlarming(Source.<Integer>queue(8).via(Loops.zipping(SEEDED)));
  }

  @Test
  void aDrainingLoopWithAnIdleSource() {
    assertNeverAlarming(ticks().via(Loops.merging(Flow.of(Integer.class).filter(x -> false))));
  }

  @Test
  void aLoopThatWaitsForATimer() {
    assertNeverAlarming(
        Source.repeat(0).via(Loops.zipping(SEEDED.throttle(1, Duration.ofMillis(20)))));
  }

  @Test
  void aLoopThatWaitsForAFuture() {
    assertNeverAlarming(
        Source.repeat(0)
            .via(Loops.zipping(SEEDED.mapAsync(1, x -> new CompletableFuture<Integer>()))));
  }

  @Test
  void aLoopThroughAStageThatMayBeWoken() {
    assertNeverAlarming(
        Source.repeat(0).via(Loops.zipping(Flow.fromGraph(new Scripted(StageReport::mayBeWoken)))));
  }

  @Test
  void substreamsThatWaitForTicks() {
    assertNeverAlarming(
        ticks()
            .scan(0, Integer::sum)
            .groupBy(3, x -> x % 3)
            .map(x -> x)
            .mergeSubstreams()
            .groupBy(2, x -> x % 2)
            .map(x -> x)
            .async()
            .mergeSubstreams());
  }

  @Test
  void aDiamond() {
    assertNeverAlarming(
        ticks()
            .via(
                GraphDSL.create(
                    b -> {
                      UniformFanOutShape<Integer, Integer> split = b.add(Broadcast.create(2));
                      FanInShape2<Integer, Integer, Integer> zip =
                          b.add(ZipWith.create(Integer::sum));
                      b.from(split).toInlet(zip.in0());
                      b.from(split)
                          .via(b.add(Flow.of(Integer.class).map(x -> x).async()))
                          .toInlet(zip.in1());
                      return FlowShape.of(split.in(), zip.out());
                    })));
  }
}
