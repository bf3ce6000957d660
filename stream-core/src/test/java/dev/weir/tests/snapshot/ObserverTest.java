package dev.weir.tests.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.runtime.Cancellable;
import dev.weir.stage.RunContext;
import dev.weir.stage.StageMeter;
import dev.weir.stage.StreamObserver;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.SnapshotTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ObserverTest extends SnapshotTest {
  private final ThreadLocal<String> trace = new ThreadLocal<>();
  private final Map<String, StageMeter> meters = new HashMap<>();
  private final List<StageMeter> running = new ArrayList<>();
  private final List<Long> ended = new ArrayList<>();
  private Cancellable observation;

  @BeforeEach
  void observe() {
    observation =
        materializer.observe(
            new StreamObserver() {
              @Override
              public RunContext captureContext() {
                String captured = trace.get();
                return () -> {
                  String outer = trace.get();
                  trace.set(captured);
                  return () -> trace.set(outer);
                };
              }

              @Override
              public boolean onStageStart(StageMeter meter) {
                meters.put(meter.operator(), meter);
                return running.add(meter);
              }

              @Override
              public void onStageStop(StageMeter meter) {
                assertThat(running.remove(meter)).isTrue();
              }

              @Override
              public void onStreamEnd(long streamId) {
                assertThat(running).noneMatch(meter -> meter.streamId() == streamId);
                ended.add(streamId);
              }
            });
  }

  @Test
  void countsElementsAndDiscardsAndEndsWithTheStream() {
    run(
        Source.range(1, 100)
            .filter(x -> x % 2 == 0)
            .async()
            .map(x -> failOn(10, x))
            .withAttributes(RESUME)
            .buffer(4, OverflowStrategy.backpressure())
            .named("it"));
    simulation.runUntilIdle();

    assertThat(meters.values())
        .extracting(StageMeter::operator, StageMeter::elements, StageMeter::discards)
        .containsExactlyInAnyOrder(
            tuple("range", 100L, 0L),
            tuple("filter", 50L, 0L),
            tuple("map", 49L, 1L),
            tuple("buffer", 49L, 0L),
            tuple("seq", 49L, 0L));
    assertThat(meters.get("seq").streamName()).contains("it");
    assertThat(running).isEmpty();
    assertThat(ended).containsExactly(meters.get("seq").streamId());
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void countsTheTimeWithoutDemand() {
    TestSink.Probe<Integer> sink =
        probe(Source.<Integer>single(1).concat(Source.never()).map(x -> x));

    simulation.advance(Duration.ofSeconds(3));
    assertThat(meters.get("map").backpressured()).isEqualTo(Duration.ofSeconds(3));
    sink.request(2).expectNext(1);
    simulation.advance(Duration.ofSeconds(5));

    assertThat(meters.get("map").backpressured()).isEqualTo(Duration.ofSeconds(3));
    assertThat(settled().connections()).allMatch(each -> each.elements().isPresent());
  }

  @Test
  void knowsWhichStageIsRunning() {
    List<String> seen = new ArrayList<>();
    Runnable sample =
        () ->
            running.stream()
                .filter(StageMeter::isRunning)
                .forEach(meter -> seen.add(meter.operator()));

    run(
        Source.single(1)
            .map(
                x -> {
                  sample.run();
                  return x;
                })
            .mapAsync(
                1,
                x -> {
                  sample.run();
                  return CompletableFuture.completedFuture(x);
                })
            .async()
            .filter(
                x -> {
                  sample.run();
                  return true;
                }));

    assertThat(seen).containsExactly("map", "mapAsync", "filter");
  }

  @Test
  void theContextOfTheRunIsOnEveryIslandAndNowhereElse() {
    Source<String, NotUsed> source =
        Source.single("")
            .map(x -> x + trace.get())
            .async()
            .mapBlocking(1, x -> x + trace.get())
            .flatMapMerge(2, x -> Source.single(x).map(y -> y + trace.get()).async());
    trace.set("a");
    CompletionStage<String> first = source.runWith(Sink.head(), materializer);
    trace.set("b");
    CompletionStage<String> second = source.runWith(Sink.head(), materializer);
    trace.remove();

    assertThat(List.of(await(first), await(second))).containsExactly("aaa", "bbb");
    assertThat(trace.get()).isNull();
  }

  @Test
  void aRunThatCannotStartStopsItsMeters() {
    Source<Integer, ?> broken =
        Source.single(1)
            .buffer(1, OverflowStrategy.fail())
            .mapMaterializedValue(
                value -> {
                  throw boom;
                });

    assertThatThrownBy(() -> run(broken)).isSameAs(boom);

    assertThat(meters).hasSize(2);
    assertThat(running).isEmpty();
    assertThat(ended).hasSize(1);
  }

  @Test
  void aCancelledObserverHearsOfNoNewStream() {
    assertThat(observation.cancel()).isTrue();

    run(Source.single(1));

    assertThat(meters).isEmpty();
  }

  @Test
  void anObserverThatThrowsHarmsNoStream() {
    materializer.observe(
        new StreamObserver() {
          @Override
          public RunContext captureContext() {
            throw boom;
          }
        });

    assertThat(run(Source.single(1))).containsExactly(1);
    assertThat(log.failures()).containsExactly(boom);
  }
}
