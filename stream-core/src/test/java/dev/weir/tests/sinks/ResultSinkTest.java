package dev.weir.tests.sinks;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.AbruptTerminationException;
import dev.weir.Done;
import dev.weir.NonFailureCancellation;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ResultSinkTest extends SinkTestBase {
  private <R> R over(int last, Sink<Integer, CompletionStage<R>> sink) {
    return await(counted(last).runWith(sink, materializer));
  }

  private Throwable failureOver(int last, Sink<Integer, ? extends CompletionStage<?>> sink) {
    return failureOf(counted(last).runWith(sink, materializer));
  }

  private static List<Sink<Integer, ? extends CompletionStage<?>>> sinksThatWaitForAnElement() {
    return List.of(
        Sink.fold(0, Integer::sum),
        Sink.foldWhile(0, sum -> true, Integer::sum),
        Sink.<Integer>reduce(Integer::sum),
        Sink.collect(Collectors.<Integer>toList()),
        Sink.count(),
        Sink.exists(n -> false),
        Sink.forall(n -> true),
        Sink.none(n -> false),
        Sink.foreach(n -> {}),
        Sink.foreachAsync(2, n -> completedFuture(null)),
        Sink.foldAsync(0, (sum, n) -> completedFuture(sum + n)),
        Sink.seq(),
        Sink.head(),
        Sink.headOption(),
        Sink.last(),
        Sink.lastOption(),
        Sink.takeLast(2),
        Sink.ignore(),
        Sink.never());
  }

  @Test
  void everyFutureFailsWithUpstreamAndLogsOnlyIfItWasDropped() {
    for (var sink : sinksThatWaitForAnElement()) {
      log.clear();
      assertThat(failureOf(Source.<Integer>failed(boom).runWith(sink, materializer)))
          .isSameAs(boom);
      assertThat(log.failures()).isEmpty();
      Source.<Integer>failed(boom).to(sink).run(materializer);
      simulation.runUntilIdle();
      assertThat(log.failures()).containsExactly(boom);
    }
  }

  @Test
  void everyFutureFailsOnShutdown() {
    List<CompletionStage<?>> futures = new ArrayList<>();
    for (var sink : sinksThatWaitForAnElement()) {
      futures.add(Source.<Integer>never().runWith(sink, materializer));
    }
    shutDown();
    assertThat(futures).allMatch(future -> failureOf(future) instanceof AbruptTerminationException);
  }

  @Test
  void foldStartsFromZeroInEachRunAndIsSupervised() {
    var sum = Sink.<Integer, Integer>fold(100, (total, n) -> total + failOn(3, n));
    assertThat(over(0, sum)).isEqualTo(100);
    assertThat(over(2, sum)).isEqualTo(103);
    assertThat(failureOver(5, sum)).isSameAs(boom);
    assertThat(over(5, sum.withAttributes(RESUME))).isEqualTo(112);
    assertThat(over(5, sum.withAttributes(RESTART))).isEqualTo(109);
    assertThat(discarded).containsExactly(3, 3, 3);
    assertThat(failureOver(1, Sink.fold(0, (total, n) -> null)))
        .isInstanceOf(NullPointerException.class);
  }

  @Test
  void foldWhileStopsAtTheFirstResultThatIsRefused() {
    assertThat(over(9, Sink.foldWhile(0, sum -> sum < 5, Integer::sum))).isEqualTo(6);
    assertThat(emitted).containsExactly(1, 2, 3);
    assertThat(over(9, Sink.foldWhile(100, sum -> sum < 5, Integer::sum))).isEqualTo(101);
    assertThat(over(0, Sink.foldWhile(100, sum -> sum < 5, Integer::sum))).isEqualTo(100);
  }

  @Test
  void foldWhileSupervisesItsPredicate() {
    var sink = Sink.<Integer, Integer>foldWhile(0, sum -> failOn(6, sum) > 0, Integer::sum);
    assertThat(failureOver(4, sink)).isSameAs(boom);
    assertThat(over(4, sink.withAttributes(RESUME))).isEqualTo(10);
    assertThat(over(4, sink.withAttributes(RESTART))).isEqualTo(4);
    assertThat(discarded).isEmpty();
  }

  @Test
  void reduceNeedsAnElementAndIsSupervised() {
    var sum = Sink.<Integer>reduce((total, n) -> total + failOn(4, n));
    assertThat(over(3, sum)).isEqualTo(6);
    assertThat(failureOver(0, sum))
        .isInstanceOf(NoSuchElementException.class)
        .hasMessageContaining("reduce");
    assertThat(over(5, sum.withAttributes(RESUME))).isEqualTo(11);
    assertThat(over(5, sum.withAttributes(RESTART))).isEqualTo(5);
    assertThat(failureOver(5, sum)).isSameAs(boom);
    assertThat(discarded).containsExactly(4, 4, 6, 4, 6);
  }

  @Test
  void collectUsesANewContainerInEachRunAndAfterARestart() {
    Sink<Integer, CompletionStage<String>> joined =
        Sink.collect(
            Collectors.mapping(
                (Integer n) -> "" + failOn(3, n), Collectors.joining(",", "<", ">")));
    assertThat(over(0, joined)).isEqualTo("<>");
    assertThat(over(2, joined)).isEqualTo("<1,2>");
    assertThat(failureOver(4, joined)).isSameAs(boom);
    assertThat(over(4, joined.withAttributes(RESUME))).isEqualTo("<1,2,4>");
    assertThat(over(4, joined.withAttributes(RESTART))).isEqualTo("<4>");
    assertThat(discarded).containsExactly(3, 3, 3);
  }

  @Test
  void aFinisherThatThrowsFailsTheFuture() {
    Collector<Integer, ?, Long> finishing =
        Collectors.collectingAndThen(Collectors.counting(), n -> failOn(2L, n));
    assertThat(failureOver(2, Sink.collect(finishing))).isSameAs(boom);
  }

  @Test
  void searchesCancelAsSoonAsTheyKnow() {
    assertThat(over(9, Sink.exists(n -> n == 2))).isTrue();
    assertThat(emitted).containsExactly(1, 2);
    assertThat(over(9, Sink.none(n -> n == 2))).isFalse();
    assertThat(emitted).containsExactly(1, 2);
    assertThat(over(9, Sink.forall(n -> n < 2))).isFalse();
    assertThat(emitted).containsExactly(1, 2);
  }

  @Test
  void searchesThatFindNothing() {
    for (int last : List.of(0, 5)) {
      assertThat(over(last, Sink.exists(n -> n > 5))).isFalse();
      assertThat(over(last, Sink.none(n -> n > 5))).isTrue();
      assertThat(over(last, Sink.forall(n -> n <= 5))).isTrue();
    }
  }

  @Test
  void searchesAreSupervised() {
    var sink = Sink.<Integer>exists(n -> failOn(1, n) == 2);
    assertThat(failureOver(3, sink)).isSameAs(boom);
    assertThat(over(3, sink.withAttributes(RESUME))).isTrue();
    assertThat(discarded).containsExactly(1, 1);
  }

  @Test
  void foreachIsSupervisedAndCancelsWithItsFailure() {
    List<Integer> seen = new ArrayList<>();
    var sink = Sink.<Integer>foreach(n -> seen.add(failOn(2, n)));
    assertThat(over(3, sink.withAttributes(RESUME))).isSameAs(Done.getInstance());
    var run = byHand(sink);
    run.first().sendNext(2).expectCancellationWithCause(boom);
    assertThat(failureOf(run.second())).isSameAs(boom);
    assertThat(seen).containsExactly(1, 3);
    assertThat(discarded).containsExactly(2, 2);
  }

  @Test
  void foldAsyncIsSupervised() {
    var sum =
        Sink.<Integer, Integer>foldAsync(
            100, (total, n) -> completedFuture(n).thenApply(m -> total + failOn(3, m)));
    assertThat(over(0, sum)).isEqualTo(100);
    assertThat(failureOver(3, sum)).isSameAs(boom);
    assertThat(over(4, sum.withAttributes(RESUME))).isEqualTo(107);
    assertThat(over(4, sum.withAttributes(RESTART))).isEqualTo(104);
    assertThat(discarded).containsExactly(3, 3, 3);
  }

  @Test
  void foreachAsyncKeepsToItsParallelismAndWaitsForTheLastFuture() {
    List<CompletableFuture<Void>> pending = new ArrayList<>();
    var sink =
        Sink.<Integer>foreachAsync(
            2,
            n -> {
              pending.add(new CompletableFuture<>());
              return pending.get(n - 1);
            });
    var done = counted(3).runWith(sink, materializer);
    simulation.runUntilIdle();
    assertThat(pending).hasSize(2);
    pending.get(1).complete(null);
    simulation.runUntilIdle();
    pending.get(2).complete(null);
    simulation.runUntilIdle();
    assertThat(done.toCompletableFuture()).isNotDone();
    pending.get(0).complete(null);
    assertThat(await(done)).isSameAs(Done.getInstance());
    assertThat(failureOver(1, Sink.foreachAsync(1, n -> CompletableFuture.failedFuture(boom))))
        .isSameAs(boom);
    assertThat(discarded).containsExactly(1);
  }

  @Test
  void headTakesOneAndLastTakesAll() {
    assertThat(over(5, Sink.head())).isEqualTo(1);
    assertThat(emitted).containsExactly(1);
    assertThat(over(5, Sink.headOption())).contains(1);
    assertThat(over(5, Sink.last())).isEqualTo(5);
    assertThat(over(5, Sink.lastOption())).contains(5);
    assertThat(over(0, Sink.headOption())).isEmpty();
    assertThat(over(0, Sink.lastOption())).isEmpty();
    assertThat(failureOver(0, Sink.head())).isInstanceOf(NoSuchElementException.class);
    assertThat(failureOver(0, Sink.last())).isInstanceOf(NoSuchElementException.class);
    assertThat(discarded).isEmpty();
  }

  @Test
  void seqTakeLastAndCount() {
    assertThat(over(3, Sink.seq())).containsExactly(1, 2, 3).isUnmodifiable();
    assertThat(over(9, Sink.takeLast(2))).containsExactly(8, 9).isUnmodifiable();
    assertThat(over(2, Sink.takeLast(Integer.MAX_VALUE))).containsExactly(1, 2);
    assertThat(over(0, Sink.takeLast(2))).isEmpty();
    assertThat(over(5000, Sink.count())).isEqualTo(5000);
    assertThat(over(0, Sink.count())).isZero();
    assertThat(discarded).isEmpty();
  }

  @Test
  void aFailureDiscardsWhatWouldHaveBeenTheResult() {
    List<Sink<Integer, ? extends CompletionStage<?>>> sinks =
        List.of(Sink.seq(), Sink.takeLast(2), Sink.last());
    for (var sink : sinks) {
      var run = byHand(sink);
      run.first().sendNext(1).sendNext(2).sendNext(3).sendError(boom);
      assertThat(failureOf(run.second())).isSameAs(boom);
    }
    assertThat(discarded).containsExactly(1, 2, 3, 2, 3, 3);
  }

  @Test
  void ignoreDrainsNeverWaitsAndCancelledCancels() {
    assertThat(over(3, Sink.ignore())).isSameAs(Done.getInstance());
    assertThat(emitted).containsExactly(1, 2, 3);
    var never = byHand(Sink.never());
    never.first().expectNoMessage(Duration.ofDays(1)).sendComplete();
    assertThat(await(never.second())).isSameAs(Done.getInstance());
    assertThat(byHand(Sink.cancelled()).first().expectCancellation())
        .isInstanceOf(NonFailureCancellation.class);
  }

  @Test
  void onCompleteHearsOfEveryEndingOnce() {
    List<Optional<Throwable>> endings = new ArrayList<>();
    for (var source : List.of(counted(3), failingAfter(1), Source.<Integer>never())) {
      source.to(Sink.onComplete(endings::add)).run(materializer);
      simulation.runUntilIdle();
    }
    shutDown();
    assertThat(endings).hasSize(3).startsWith(Optional.empty(), Optional.of(boom));
    assertThat(endings.get(2)).containsInstanceOf(AbruptTerminationException.class);
    assertThat(log.failures()).isEmpty();
  }

  @Test
  void whatOnCompleteThrowsIsLogged() {
    counted(1).to(Sink.onComplete(ending -> failOn(ending, ending))).run(materializer);
    simulation.runUntilIdle();
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void contramapKeepsTheValue() {
    assertThat(over(2, Sink.<String>seq().contramap(n -> "#" + n))).containsExactly("#1", "#2");
  }

  @Test
  void badArgumentsAreRefusedByName() {
    assertThatThrownBy(() -> Sink.takeLast(0)).hasMessage("n must be positive, but is 0");
    assertThatThrownBy(() -> Sink.fold(null, (a, b) -> a)).hasMessage("zero must not be null");
    assertThatThrownBy(() -> Sink.foldWhile(0, null, (a, b) -> a))
        .hasMessage("predicate must not be null");
    assertThatThrownBy(() -> Sink.reduce(null)).hasMessage("function must not be null");
    assertThatThrownBy(() -> Sink.collect(null)).hasMessage("collector must not be null");
    assertThatThrownBy(() -> Sink.forall(null)).hasMessage("predicate must not be null");
    assertThatThrownBy(() -> Sink.onComplete(null)).hasMessage("callback must not be null");
  }
}
