package dev.weir.tests.substream;

import static dev.weir.tests.stage.Stages.passThrough;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.stream.SubSource;
import dev.weir.testkit.StreamTestKit;
import dev.weir.tests.support.Accounting;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * What the user's code in an inner stream or a substream sees, for every operator that runs one.
 */
class InnerLifeTest extends StreamTest {
  private static final Duration SECOND = Duration.ofSeconds(1);

  private final List<String> events = new ArrayList<>();

  /** Ways to make a graph more than a row of steps, on its own island. */
  private static List<Flow<Integer, Integer, ?>> obstacles() {
    Flow<Integer, Integer, NotUsed> flow = Flow.create();
    return List.of(
        flow,
        flow.via(passThrough()),
        flow.mapAsync(1, CompletableFuture::completedFuture),
        flow.idleTimeout(Duration.ofHours(1)),
        flow.concat(Source.<Integer>empty()),
        flow.alsoTo(Sink.ignore()),
        flow.flatMapConcat(Source::single),
        flow.groupBy(1, n -> 0).mergeSubstreams());
  }

  private static List<Flow<Integer, Integer, ?>> obstaclesAndBoundaries() {
    List<Flow<Integer, Integer, ?>> all = new ArrayList<>(obstacles());
    all.add(Flow.<Integer>create().map(n -> n).async());
    return all;
  }

  /** Each makes two substreams of 1 to 4, and keeps the second open. */
  private static List<Function<Source<Integer, ?>, SubSource<Integer, ?>>> splitters() {
    return List.of(
        source -> source.groupBy(2, n -> n / 3),
        source -> source.splitWhen(n -> n == 3),
        source -> source.splitAfter(n -> n == 2));
  }

  @Test
  void aSubstreamHearsAFailureAsAFailure() {
    explore(
        5,
        simulation -> {
          for (var splitter : splitters()) {
            for (Flow<Integer, Integer, ?> obstacle : obstaclesAndBoundaries()) {
              events.clear();
              Source<Integer, ?> input =
                  Source.range(1, 4)
                      .concatLazy(Source.single(5).initialDelay(SECOND))
                      .map(n -> failOn(5, n))
                      .drop(2);
              Flow<Integer, Integer, ?> hearing =
                  obstacle.onErrorComplete(cause -> !events.add(cause.getMessage())).via(obstacle);
              assertThat(failureOf(splitter.apply(input).via(hearing).mergeSubstreams()))
                  .isSameAs(boom);
              StreamTestKit.assertAllStagesStopped(materializer);
              assertThat(events).as(obstacle.toMermaid()).containsExactly("boom");
            }
          }
        });
  }

  @Test
  void aSubstreamNeverHearsACancellationAsACompletion() {
    explore(
        5,
        simulation -> {
          for (var splitter : splitters()) {
            for (Flow<Integer, Integer, ?> obstacle : obstaclesAndBoundaries()) {
              Flow<Integer, Integer, ?> committing =
                  obstacle
                      .onErrorComplete()
                      .fold(0, Integer::sum)
                      .filter(sum -> events.add("committed"))
                      .detach()
                      .via(obstacle);
              Source<Integer, ?> input = Source.range(3, 4).concat(Source.<Integer>never());
              probe(splitter.apply(input).via(committing).mergeSubstreams())
                  .request(1)
                  .expectNoMessage(SECOND)
                  .cancel();
              StreamTestKit.assertAllStagesStopped(materializer);
              assertThat(events).as(obstacle.toMermaid()).isEmpty();
            }
          }
        });
  }

  private Source<Integer, NotUsed> resource(int id) {
    return Source.fromJavaStream(
        () -> {
          events.add("open " + id);
          return Stream.generate(() -> id).onClose(() -> events.add("close " + id));
        });
  }

  @Test
  void anInnerSourceIsClosedBeforeTheNextOpens() {
    for (Flow<Integer, Integer, ?> obstacle : obstacles()) {
      Source<Integer, NotUsed> two = Source.range(1, 2);
      Function<Integer, Source<Integer, ?>> inner = id -> resource(id).via(obstacle);
      for (Source<Integer, ?> source :
          List.of(
              two.flatMapConcat(id -> inner.apply(id).take(2)),
              two.flatMapMerge(1, id -> inner.apply(id).take(2)),
              two.throttle(1, SECOND).switchMap(id -> inner.apply(id).throttle(1, SECOND).take(5)),
              inner
                  .apply(1)
                  .map(n -> failOn(1, n))
                  .onErrorResume(cause -> inner.apply(2).take(1)))) {
        events.clear();
        run(source);
        simulation.runUntilIdle();
        assertThat(events)
            .as(source.toMermaid())
            .containsExactly("open 1", "close 1", "open 2", "close 2");
      }
    }
  }

  @Test
  void elementsThatWereWrappedInASourceAreDeliveredOrDiscarded() {
    List<Function<List<Integer>, Source<Integer, ?>>> wrappers =
        List.of(
            Source::from,
            group -> Source.from(new LinkedHashSet<>(group)),
            group -> Source.single(group).mapConcat(same -> same),
            group -> Source.from(group).take(2),
            group -> Source.from(group).async(),
            group -> Source.from(group).via(passThrough()),
            group ->
                Source.from(group.subList(1, group.size())).prepend(Source.single(group.get(0))));
    for (var wrap : wrappers) {
      Accounting.check(mode, 40, test -> test.source().grouped(4).flatMapConcat(wrap::apply));
      Accounting.check(mode, 40, test -> test.source().grouped(4).flatMapConcat(3, wrap::apply));
      Accounting.check(mode, 40, test -> test.source().grouped(4).flatMapMerge(3, wrap::apply));
      Accounting.check(mode, 40, test -> test.source().grouped(4).switchMap(wrap::apply));
    }
  }

  @Test
  void theElementsOfASourceThatCanRunAgainAreNotDiscarded() {
    probe(Source.from(numbers(1, 9))).requestNext(1).cancel();
    simulation.runUntilIdle();
    assertThat(discarded).isEmpty();
  }

  @Test
  void zipAsksNeitherSideForMoreThanTheLastPair() {
    for (int length : List.of(1, 3, 16, 17, 40)) {
      Source<Integer, ?> exact = Source.range(1, 1_000).map(n -> failOn(length + 1, n));
      for (Source<Integer, ?> shorter :
          List.of(
              Source.range(1, length),
              Source.from(numbers(1, length)).map(n -> n),
              Source.from(new LinkedHashSet<>(numbers(1, length))),
              Source.fromIterator(() -> numbers(1, length).iterator()),
              Source.repeat(1).take(length))) {
        assertThat(run(shorter.zip(exact))).as(shorter.toMermaid()).hasSize(length);
        assertThat(run(exact.zip(shorter))).as(shorter.toMermaid()).hasSize(length);
      }
    }
  }
}
