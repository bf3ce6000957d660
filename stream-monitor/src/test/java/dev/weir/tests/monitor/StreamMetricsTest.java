package dev.weir.tests.monitor;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.OverflowStrategy;
import dev.weir.graph.Attributes;
import dev.weir.hubs.MergeHub;
import dev.weir.monitor.StreamMetrics;
import dev.weir.restart.RestartSettings;
import dev.weir.restart.RestartSource;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.StreamTest;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StreamMetricsTest extends StreamTest {
  private final MeterRegistry registry = new SimpleMeterRegistry();
  private StreamMetrics metrics;

  @BeforeEach
  void startMetrics() {
    metrics = StreamMetrics.start(materializer, registry);
  }

  /** The value of the one meter that has this name and these tags. */
  private double value(String name, String... tags) {
    assertThat(registry.get(name).tags(tags).meters()).hasSize(1);
    return registry.get(name).tags(tags).meter().measure().iterator().next().getValue();
  }

  private double elements(String operator) {
    return value("weir.stage.elements", "operator", operator);
  }

  private void assertNoStreamHasMeters() {
    simulation.runUntilIdle();
    assertThat(registry.getMeters())
        .extracting(meter -> meter.getId().getName())
        .containsExactly("weir.stages.unmetered");
  }

  private TestSink.Probe<Integer> take(int count, Source<Integer, ?> source) {
    TestSink.Probe<Integer> probe = probe(source);
    probe.request(count);
    simulation.runUntilIdle();
    return probe;
  }

  private static Source<Integer, ?> evens(String name) {
    return Source.range(1, 1000).filter(n -> n % 2 == 0).named(name);
  }

  @Test
  void countsWhatEachStageEmitsAndWhatASinkReceives() {
    Source.range(1, 10)
        .concat(Source.never())
        .via(Flow.of(Integer.class).filter(n -> n > 7).named("large"))
        .to(Sink.foreach(n -> {}))
        .named("numbers")
        .run(materializer);
    simulation.runUntilIdle();

    assertThat(elements("Concat")).isEqualTo(10);
    assertThat(elements("foreach")).isEqualTo(3);
    Meter.Id filter = registry.get("weir.stage.elements").tag("stage", "large").meter().getId();
    assertThat(filter.getTag("stream")).isEqualTo("numbers");
    assertThat(filter.getTag("operator")).isEqualTo("filter");
    assertThat(filter.getTag("site")).matches("StreamMetricsTest.java:\\d+");
    assertThat(elements("filter")).isEqualTo(3);
  }

  @Test
  void twoStagesOfOneOperatorAreKeptApart() {
    Source<Integer, ?> evens = Source.range(1, 100).filter(n -> n % 2 == 0);
    take(1, evens.filter(n -> n % 10 == 0).named("tens"));
    assertThat(registry.get("weir.stage.elements").tag("operator", "filter").functionCounters())
        .extracting(counter -> counter.count())
        .containsExactlyInAnyOrder(5.0, 1.0);
  }

  @Test
  void aStreamWithoutANameHasNoMeters() {
    take(1, Source.range(1, 10));
    assertNoStreamHasMeters();
  }

  @Test
  void timeWithoutDemandCountsWhileItLasts() {
    TestSink.Probe<Integer> probe = take(1, Source.single(1).concat(Source.never()).named("slow"));
    simulation.advance(ofSeconds(3));
    assertThat(value("weir.stage.backpressured", "operator", "Concat")).isEqualTo(3);

    probe.request(1);
    simulation.advance(ofSeconds(5));
    assertThat(value("weir.stage.backpressured", "operator", "Concat")).isEqualTo(3);
  }

  @Test
  void showsABuffersFillAndItsDiscards() {
    Source<Integer, ?> ten = Source.range(1, 10).concat(Source.never());
    TestSink.Probe<Integer> probe = probe(ten.buffer(4, OverflowStrategy.dropHead()).named("ten"));
    simulation.advance(ofSeconds(1));
    assertThat(value("weir.stage.buffer.held", "operator", "buffer")).isEqualTo(4);
    assertThat(value("weir.stage.buffer.capacity", "operator", "buffer")).isEqualTo(4);
    assertThat(value("weir.stage.discards", "operator", "buffer")).isEqualTo(6);
    assertThat(discarded).hasSize(6);

    probe.request(3);
    simulation.advance(ofSeconds(1));
    assertThat(value("weir.stage.buffer.held", "operator", "buffer")).isEqualTo(1);
  }

  @Test
  void aBoundaryCountsForTheStageBehindIt() {
    probe(
        Source.range(1, 5)
            .concat(Source.never())
            .async()
            .map(n -> n)
            .addAttributes(Attributes.inputBuffer(8, 8))
            .named("across"));
    simulation.advance(ofSeconds(1));
    assertThat(value("weir.stage.buffer.held", "operator", "map")).isEqualTo(5);
    assertThat(value("weir.stage.buffer.capacity", "operator", "map")).isEqualTo(8);
  }

  @Test
  void aHubsLanesCountForTheHub() {
    Sink<Integer, ?> intoHub =
        MergeHub.of(Integer.class, 4).to(Sink.never()).named("hub").run(materializer);
    Source.repeat(1).runWith(intoHub, materializer);
    Source.repeat(2).runWith(intoHub, materializer);
    simulation.advance(ofSeconds(1));
    assertThat(value("weir.stage.buffer.held", "stream", "hub")).isEqualTo(8);
  }

  @Test
  void countsRestarts() {
    AtomicInteger attempts = new AtomicInteger();
    take(
        100,
        RestartSource.withBackoff(
                RestartSettings.create(ofMillis(10), ofMillis(10), 0),
                () -> attempts.incrementAndGet() > 3 ? Source.<Integer>never() : Source.range(1, 2))
            .named("feed"));
    simulation.advance(ofSeconds(3));
    assertThat(value("weir.stage.restarts")).isEqualTo(3);
  }

  @Test
  void runsOfOneNameAddUpAndTheLastTakesTheMetersAway() {
    Source<Integer, ?> evens = evens("evens");
    TestSink.Probe<Integer> first = take(3, evens);
    TestSink.Probe<Integer> second = take(4, evens);
    assertThat(value("weir.stream.runs")).isEqualTo(2);
    assertThat(elements("filter")).isEqualTo(7);

    first.cancel();
    second.request(1);
    simulation.runUntilIdle();
    assertThat(value("weir.stream.runs")).isEqualTo(1);
    assertThat(elements("filter")).isEqualTo(8);

    second.cancel();
    assertNoStreamHasMeters();
    take(2, evens);
    assertThat(elements("filter")).isEqualTo(2);
  }

  @Test
  void noMeterOutlivesAStreamThatCompletesFailsOrCannotStart() {
    Source<Integer, ?> buffered =
        evens("evens")
            .async()
            .buffer(2, OverflowStrategy.backpressure())
            .throttle(100, ofSeconds(1));
    assertThat(run(buffered)).hasSize(500);
    assertThat(failureOf(buffered.map(n -> failOn(800, n)))).isSameAs(boom);
    assertThatThrownBy(() -> run(buffered.mapMaterializedValue(value -> failOn(value, value))))
        .isSameAs(boom);
    assertNoStreamHasMeters();
  }

  @Test
  void leavesNoTimerBehind() {
    run(evens("evens"));
    assertThatThrownBy(() -> await(new CompletableFuture<>()))
        .hasMessageContaining("Nothing more can happen");
  }

  @Test
  void namesPastTheLimitRunUnmeteredUntilThereIsRoom() {
    List<TestSink.Probe<Integer>> probes =
        IntStream.range(0, 102).mapToObj(id -> take(1, evens("order-" + id))).toList();
    probes.get(101).expectNext(2);
    assertThat(registry.get("weir.stream.runs").meters()).hasSize(100);
    assertThat(value("weir.stages.unmetered")).isEqualTo(2 * 3);
    assertThat(log.messages()).singleElement().asString().contains("'order-100'", "100 other");

    probes.get(0).cancel();
    simulation.runUntilIdle();
    take(1, evens("late"));
    assertThat(value("weir.stream.runs", "stream", "late")).isEqualTo(1);
  }

  @Test
  void aStreamWithTooManyDifferentStagesLeavesRoomForOthers() {
    take(
        200,
        Source.range(1, 150)
            .concat(Source.never())
            .flatMapMerge(2, id -> Source.range(id, id + 1).take(1).named("file-" + id))
            .named("files"));
    assertThat(registry.get("weir.stage.elements").meters()).hasSize(100);
    assertThat(log.messages()).singleElement().asString().contains("100 different stages");

    take(1, evens("evens"));
    assertThat(elements("filter")).isEqualTo(1);
  }

  @Test
  void closingRemovesEveryMeterAndLetsTheStreamGoOn() {
    TestSink.Probe<Integer> probe = probe(evens("evens").flatMapMerge(1, n -> Source.range(n, n)));
    metrics.close();
    probe.request(2).expectNext(2, 4);
    simulation.advance(ofSeconds(2));
    assertThat(registry.getMeters()).isEmpty();

    StreamMetrics.start(materializer, registry);
    metrics.close();
    assertNoStreamHasMeters();
  }

  @Test
  void endsWithItsMaterializer() {
    take(1, evens("evens"));
    shutDown();
    assertThat(registry.getMeters()).isEmpty();
  }

  @Test
  void materializersShareARegistryOnlyWithTagsOfTheirOwn() {
    Materializer other = simulation.materializerBuilder().build();
    assertThatIllegalStateException()
        .isThrownBy(() -> StreamMetrics.start(other, registry))
        .withMessageContaining("its own tags");

    metrics.close();
    StreamMetrics.start(materializer, registry, Tags.of("pool", "a"));
    StreamMetrics.start(other, registry, Tags.of("pool", "b"));
    Source<Integer, ?> evens = evens("evens");
    evens.runWith(TestSink.create(), other).request(2);
    take(5, evens);
    assertThat(value("weir.stage.elements", "operator", "filter", "pool", "a")).isEqualTo(5);
    assertThat(value("weir.stage.elements", "operator", "filter", "pool", "b")).isEqualTo(2);
  }

  @Test
  void theOrderOfAMaterializerWithTagsAndOneWithoutDoesNotMatter() {
    metrics.close();
    Materializer other = simulation.materializerBuilder().build();
    StreamMetrics.start(other, registry, Tags.of("pool", "a"));
    StreamMetrics.start(materializer, registry);
    assertThat(registry.get("weir.stages.unmetered").counters()).hasSize(2);
  }

  @Test
  void stagesStreamsAndMaterializersThatAFilterMakesAlikeAddUp() {
    metrics.close();
    registry.config().meterFilter(MeterFilter.ignoreTags("site", "stage", "stream", "pool"));
    Materializer other = simulation.materializerBuilder().build();
    StreamMetrics first = StreamMetrics.start(materializer, registry, Tags.of("pool", "a"));
    StreamMetrics second = StreamMetrics.start(other, registry, Tags.of("pool", "b"));
    TestSink.Probe<Integer> tens = take(1, evens("evens").filter(n -> n % 10 == 0).named("tens"));
    TestSink.Probe<Integer> here = take(20, evens("here"));
    TestSink.Probe<Integer> there = evens("there").runWith(TestSink.create(), other).request(100);
    simulation.runUntilIdle();
    assertThat(elements("filter")).isEqualTo(5 + 1 + 20 + 100);
    assertThat(value("weir.stream.runs")).isEqualTo(3);

    tens.cancel();
    here.request(1);
    simulation.runUntilIdle();
    assertThat(elements("filter")).isEqualTo(127);
    assertThat(value("weir.stream.runs")).isEqualTo(2);

    first.close();
    there.request(1);
    simulation.runUntilIdle();
    assertThat(elements("filter")).isEqualTo(128);
    assertThat(value("weir.stages.unmetered")).isZero();
    second.close();
    assertThat(registry.getMeters()).isEmpty();
  }

  @Test
  void registriesWithDifferentFiltersEachGetAllCountsOfOneMaterializer() {
    MeterRegistry coarse = new SimpleMeterRegistry();
    coarse.config().meterFilter(MeterFilter.ignoreTags("stream"));
    StreamMetrics.start(materializer, coarse);
    take(3, evens("first"));
    take(4, evens("second"));

    assertThat(
            coarse.get("weir.stage.elements").tag("operator", "filter").functionCounter().count())
        .isEqualTo(7);
    assertThat(value("weir.stage.elements", "operator", "filter", "stream", "second")).isEqualTo(4);
  }

  @Test
  void aFilterThatDeniesSomeMetersLeavesTheOthersAndTheRefusalOfATwin() {
    metrics.close();
    registry.config().meterFilter(MeterFilter.denyNameStartsWith("weir.stages"));
    registry.config().meterFilter(MeterFilter.denyNameStartsWith("weir.stage.discards"));
    StreamMetrics.start(materializer, registry);
    assertThatIllegalStateException().isThrownBy(() -> StreamMetrics.start(materializer, registry));

    take(3, evens("evens"));
    assertThat(elements("filter")).isEqualTo(3);
    assertThat(registry.find("weir.stage.discards").meters()).isEmpty();
  }

  @Test
  void aTagThatTheMetersWouldReplaceIsRefused() {
    metrics.close();
    for (String key : new String[] {"stream", "stage", "operator", "site"}) {
      assertThatThrownBy(() -> StreamMetrics.start(materializer, registry, Tags.of(key, "eu")))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("key '" + key + "'");
    }
    assertThat(registry.getMeters()).isEmpty();
  }

  @Test
  void aNullIsRefusedByName() {
    assertThatNullPointerException()
        .isThrownBy(() -> StreamMetrics.start(materializer, null))
        .withMessage("registry must not be null");
  }
}
