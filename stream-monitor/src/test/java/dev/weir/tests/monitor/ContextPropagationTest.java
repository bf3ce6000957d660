package dev.weir.tests.monitor;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.hubs.MergeHub;
import dev.weir.monitor.ContextPropagation;
import dev.weir.restart.RestartSettings;
import dev.weir.restart.RestartSource;
import dev.weir.runtime.Dispatcher;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.StreamTest;
import io.micrometer.context.ContextRegistry;
import io.micrometer.context.integration.Slf4jThreadLocalAccessor;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;

class ContextPropagationTest extends StreamTest {
  private static final String KEY = "request";
  private static final List<String> PLACES =
      List.of(
          "restart", "source", "async", "group", "inner", "blocking", "future", "timer", "sink");

  private final ContextRegistry mdc =
      new ContextRegistry().registerThreadLocalAccessor(new Slf4jThreadLocalAccessor());

  private static <T> T as(String request, Supplier<T> action) {
    MDC.put(KEY, request);
    try {
      return action.get();
    } finally {
      MDC.clear();
    }
  }

  private static String request() {
    return String.valueOf(MDC.get(KEY));
  }

  private static <T> T note(Set<String> seen, String place, T element) {
    seen.add(place + " " + request());
    return element;
  }

  /** Runs a stream with every kind of island, and gives what its code saw in each place. */
  private static CompletionStage<Set<String>> visitEveryPlace(Materializer materializer) {
    Set<String> seen = ConcurrentHashMap.newKeySet();
    return RestartSource.withBackoff(
            RestartSettings.create(ofMillis(1), ofMillis(1), 0),
            () ->
                note(
                    seen, "restart", Source.range(1, 10).map(n -> note(seen, "source", n)).async()))
        .take(30)
        .async()
        .map(n -> note(seen, "async", n))
        .groupBy(3, n -> n % 3)
        .map(n -> note(seen, "group", n))
        .async()
        .mergeSubstreams()
        .flatMapMerge(2, n -> Source.single(n).map(same -> note(seen, "inner", same)).async())
        .mapBlocking(3, n -> note(seen, "blocking", n))
        .mapAsync(2, n -> CompletableFuture.completedFuture(note(seen, "future", n)))
        .groupedWithin(100, ofMillis(1))
        .map(batch -> note(seen, "timer", batch))
        .runFold(seen, (all, batch) -> note(seen, "sink", all), materializer);
  }

  private static List<String> everywhere(String request) {
    return PLACES.stream().map(place -> place + " " + request).toList();
  }

  private CompletionStage<String> whatAStreamSees() {
    return Source.single(1).async().map(n -> request()).runWith(Sink.head(), materializer);
  }

  @Test
  void eachStreamSeesItsOwnContextEverywhere() {
    explore(
        10,
        run -> {
          ContextPropagation.start(materializer, mdc);
          var first = as("first", () -> visitEveryPlace(materializer));
          var none = visitEveryPlace(materializer);
          var second = as("second", () -> visitEveryPlace(materializer));
          assertThat(await(first)).hasSameElementsAs(everywhere("first"));
          assertThat(await(none)).hasSameElementsAs(everywhere("null"));
          assertThat(await(second)).hasSameElementsAs(everywhere("second"));
        });
  }

  @Test
  void alsoOnRealThreadsWhichAreLeftClean() {
    Dispatcher pool = Dispatcher.pool("context", 1);
    try (Materializer real = mode.configure(Materializer.builder()).dispatcher(pool).build()) {
      ContextPropagation.start(real, mdc);
      List<CompletionStage<Set<String>>> runs = new ArrayList<>();
      for (int id = 0; id < 10; id++) {
        runs.add(as("r" + id, () -> visitEveryPlace(real)));
      }
      for (int id = 0; id < 10; id++) {
        assertThat(runs.get(id).toCompletableFuture().join())
            .hasSameElementsAs(everywhere("r" + id));
      }
      assertThat(CompletableFuture.supplyAsync(() -> request(), pool::dispatch).join())
          .isEqualTo("null");
    }
  }

  @Test
  void aStreamDoesNotSeeWhatItsThreadHadAndTheThreadGetsThatBack() {
    ContextPropagation.start(materializer, mdc);
    CompletionStage<String> seen = whatAStreamSees();
    assertThat(as("driver", () -> List.of(await(seen), request())))
        .containsExactly("null", "driver");
  }

  @Test
  void whatAStreamSetsDoesNotReachAnother() {
    ContextPropagation.start(materializer, mdc);
    await(Source.range(1, 3).runForeach(n -> MDC.put(KEY, "careless"), materializer));
    assertThat(request()).isEqualTo("null");
    assertThat(await(whatAStreamSees())).isEqualTo("null");
  }

  @Test
  void aContextDoesNotGoThroughAHub() {
    ContextPropagation.start(materializer, mdc);
    var hub =
        MergeHub.of(String.class)
            .map(sender -> sender + " to " + request())
            .toMat(Sink.head(), Keep.both());
    var running = as("consumer", () -> hub.run(materializer));
    as(
        "producer",
        () -> Source.single(1).map(n -> request()).runWith(running.first(), materializer));
    assertThat(await(running.second())).isEqualTo("producer to consumer");
  }

  @Test
  void afterClosingOnlyRunningStreamsHaveTheirContext() {
    ContextPropagation propagation = ContextPropagation.start(materializer, mdc);
    CompletionStage<String> before = as("before", this::whatAStreamSees);
    propagation.close();
    CompletionStage<String> after = as("after", this::whatAStreamSees);
    assertThat(List.of(await(before), await(after))).containsExactly("before", "null");
  }

  @Test
  void theCurrentObservationNeedsNoSetUp() {
    ContextPropagation.start(materializer);
    ObservationRegistry observations = ObservationRegistry.create();
    observations.observationConfig().observationHandler(context -> true);
    Observation span = Observation.start("request", observations);
    Source<Observation, ?> current =
        Source.single(1).async().mapBlocking(1, n -> observations.getCurrentObservation());

    CompletionStage<Observation> seen =
        span.scoped(() -> current.runWith(Sink.head(), materializer));
    assertThat(await(seen)).isSameAs(span);
    assertThat(observations.getCurrentObservation()).isNull();
    assertThat(log.messages()).isEmpty();
  }
}
