package dev.weir.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Pair;
import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import dev.weir.testkit.StreamTestKit;
import dev.weir.testkit.TestSink;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Checks that an operator loses nothing. Under random demand and passing time, and with completion,
 * failure, cancellation or shutdown at a random point, each number that a source gave must be
 * delivered or discarded exactly once, every future must complete, and no stage may be left.
 *
 * <p>Numbers inside collections, pairs and optionals count; anything else is ignored.
 */
public final class Accounting {
  private final Simulation simulation;
  private final RandomGenerator random;
  private final List<Integer> accepted = new ArrayList<>();
  private final List<Integer> accounted = new ArrayList<>();
  private final List<CompletionStage<?>> futures = new ArrayList<>();

  private Accounting(Simulation simulation) {
    this.simulation = simulation;
    this.random = simulation.random();
  }

  /** Explores {@code runs} seeds of the stream that {@code pipeline} builds on {@link #source}. */
  public static void check(Mode mode, int runs, Function<Accounting, Source<?, ?>> pipeline) {
    Simulation.explore(
        runs,
        simulation -> {
          Accounting accounting = new Accounting(simulation);
          accounting.run(mode, pipeline.apply(accounting));
        });
  }

  public Simulation simulation() {
    return simulation;
  }

  /** For a branch of the pipeline: a sink whose elements count as delivered. */
  public <T> Sink<T, ?> sink() {
    return Sink.<T>foreach(this::account).mapMaterializedValue(futures::add);
  }

  /** One more source of numbers that no other has. It may be empty, asynchronous, or fail. */
  public Source<Integer, ?> source() {
    int length = random.nextInt(40);
    int failAt = random.nextInt(3) == 0 ? random.nextInt(40) : -1;
    Source<Integer, ?> source =
        Source.from(IntStream.range(0, length).mapToObj(i -> i == failAt ? "fail" : "go").toList())
            .map(this::nextNumber);
    return random.nextBoolean() ? source : withSmallBoundary(source);
  }

  private int nextNumber(String order) {
    if (order.equals("fail")) {
      throw new IllegalStateException("planned failure");
    }
    accepted.add(accepted.size());
    return accepted.size() - 1;
  }

  private <T> Source<T, ?> withSmallBoundary(Source<T, ?> source) {
    return source.async().addAttributes(Attributes.inputBuffer(1, 1 + random.nextInt(8)));
  }

  private void run(Mode mode, Source<?, ?> pipeline) {
    Materializer materializer =
        mode.configure(simulation.materializerBuilder())
            .attributes(Attributes.onDiscard(Object.class, this::account))
            .build();
    TestSink.Probe<Object> sink =
        (random.nextInt(4) == 0 ? withSmallBoundary(pipeline) : pipeline)
            .<Object>map(this::account)
            .watchTermination((ignored, termination) -> futures.add(termination))
            .toMat(TestSink.<Object>create(), Keep.right())
            .run(materializer);
    for (int step = random.nextInt(8); step > 0; step--) {
      sink.request(1 + random.nextInt(6));
      if (random.nextBoolean()) {
        simulation.advance(Duration.ofMillis(random.nextInt(3) * random.nextLong(50)));
      }
    }
    switch (random.nextInt(4)) {
      case 0 -> sink.cancel();
      case 1 -> sink.cancel(new IllegalStateException("planned cancellation"));
      case 2 -> materializer.shutdown();
      default -> sink.request(Long.MAX_VALUE);
    }
    StreamTestKit.assertAllStagesStopped(materializer, Duration.ofDays(1));
    simulation.advance(Duration.ofDays(1)); // Results of futures may still be on their way.
    assertThat(accounted)
        .as("delivered or discarded")
        .containsExactlyInAnyOrderElementsOf(accepted);
    assertThat(futures).allMatch(future -> future.toCompletableFuture().isDone());
  }

  private Object account(Object element) {
    if (element instanceof Integer number) {
      accounted.add(number);
    } else if (element instanceof Collection<?> collection) {
      collection.forEach(this::account);
    } else if (element instanceof Pair<?, ?> pair) {
      account(pair.first());
      account(pair.second());
    } else if (element instanceof Optional<?> optional) {
      optional.ifPresent(this::account);
    }
    return "counted";
  }
}
