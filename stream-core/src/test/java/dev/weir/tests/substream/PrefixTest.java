package dev.weir.tests.substream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.AbruptTerminationException;
import dev.weir.NeverMaterializedException;
import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.SubscriptionTimeoutException;
import dev.weir.graph.ActorAttributes;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.tests.support.Accounting;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

class PrefixTest extends SubstreamTestBase {
  private Pair<List<Integer>, Source<Integer, NotUsed>> split(Source<Integer, ?> source, int n) {
    return await(source.prefixAndTail(n).runWith(Sink.head(), materializer));
  }

  @Test
  void givesThePrefixAndTheRestForEveryLength() {
    for (int n = 0; n <= 4; n++) {
      var pair = split(Source.range(1, 3), n);
      assertThat(pair.first()).isEqualTo(numbers(1, Math.min(n, 3)));
      assertThat(run(pair.second())).isEqualTo(numbers(n + 1, 3));
    }
    assertThat(split(Source.empty(), 0).first()).isEmpty();
    assertAllStopped();
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void theTailRunsOnlyOnce() {
    var tail = split(Source.range(1, 3), 1).second();
    assertThat(run(tail)).containsExactly(2, 3);
    assertThat(failureOf(tail)).hasMessageContaining("more than once");
  }

  @Test
  void aTailThatNobodyRunsTimesOutAfterFiveSeconds() throws Exception {
    var stream = drive(in -> in.prefixAndTail(0));
    var tail = stream.out().requestNext().second();
    Throwable cause = stream.in().expectCancellation();
    assertThat(simulation.elapsed()).isEqualTo(Duration.ofSeconds(5));
    assertThat(cause)
        .isInstanceOf(SubscriptionTimeoutException.class)
        .hasMessageContainingAll("prefixAndTail", "SubscriptionTimeout of PT5S");
    assertThat(failureOf(tail)).isSameAs(cause);
    assertThat(log.failures()).containsExactly(cause);
  }

  @Test
  void theTimeOutCanBeSetAndDoesNotApplyToASlowTail() {
    var source =
        Source.range(1, 3)
            .prefixAndTail(1)
            .withAttributes(ActorAttributes.streamSubscriptionTimeout(Duration.ofMinutes(1)));
    var tail = run(source).get(0).second();
    simulation.advance(Duration.ofSeconds(59));
    probe(tail).expectNoMessage(Duration.ofHours(1)).request(2).expectNext(2, 3).expectComplete();
  }

  @Test
  void theTailPassesOnItsCancellation() throws Exception {
    var stream = drive(in -> in.prefixAndTail(0));
    probe(stream.out().requestNext().second()).cancel(boom);
    stream.in().expectCancellationWithCause(boom);
    assertAllStopped();
  }

  @Test
  void aFailureAfterThePrefixIsLoggedOnlyIfNobodyRunsTheTail() throws Exception {
    var claimed = drive(in -> in.prefixAndTail(0));
    var tail = claimed.out().requestNext().second();
    claimed.in().sendError(boom);
    simulation.advance(A_WHILE);
    assertThat(failureOf(tail)).isSameAs(boom);
    StreamTestKit.assertAllStagesStopped(materializer, Duration.ofMillis(1));
    assertThat(log.messages()).isEmpty();

    var abandoned = drive(in -> in.prefixAndTail(0));
    abandoned.out().requestNext();
    abandoned.in().sendError(boom);
    assertAllStopped();
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void aFailureWithinThePrefixDiscardsIt() {
    assertThat(failureOf(Source.range(1, 5).map(n -> failOn(3, n)).prefixAndTail(4)))
        .isSameAs(boom);
    assertThat(discarded).containsExactlyInAnyOrder(1, 2, 3);
  }

  @Test
  void flatMapPrefixSendsTheRestThroughTheFlow() {
    for (int n = 0; n <= 4; n++) {
      var source =
          Source.range(1, 3)
              .flatMapPrefix(
                  n, prefix -> Flow.<Integer>create().fold(prefix + ":", (text, i) -> text + i));
      assertThat(run(source))
          .containsExactly(numbers(1, Math.min(n, 3)) + ":" + "123".substring(Math.min(n, 3)));
    }
  }

  @Test
  void flatMapPrefixReadsNothingAheadAndEndsWithItsFlow() {
    var sink = probe(traced("in", 9).flatMapPrefix(2, prefix -> Flow.<Integer>create().take(2)));
    sink.expectNoMessage(A_WHILE);
    assertThat(events).isEmpty();
    sink.request(9).expectNext(3, 4).expectComplete();
    assertAllStopped();
    assertThat(events).hasSize(4);
  }

  @Test
  void theNestedFlowSeesFailuresAndPassesOnCancellations() throws Exception {
    var recovering = Flow.<Integer>create().onErrorResume(cause -> Source.single(-1));
    assertThat(
            run(Source.range(1, 5).map(n -> failOn(3, n)).flatMapPrefix(1, prefix -> recovering)))
        .containsExactly(2, -1);
    var stream = drive(in -> in.flatMapPrefix(0, prefix -> recovering));
    stream.out().request(1);
    stream.in().expectRequest();
    stream.out().cancel(boom);
    stream.in().expectCancellationWithCause(boom);
    assertAllStopped();
    assertThat(log.messages()).isEmpty();
  }

  private CompletionStage<Integer> valueOf(Source<Integer, ?> source, Sink<Integer, ?> sink) {
    return source
        .flatMapPrefixMat(
            2,
            prefix -> {
              int second = failOn(9, prefix.get(1));
              return Flow.<Integer>create().mapMaterializedValue(ignored -> second);
            },
            (ignored, value) -> value)
        .to(sink)
        .run(materializer);
  }

  @Test
  void theValueIsTheFlowsOrSaysWhyThereIsNone() {
    assertThat(await(valueOf(Source.range(1, 5), Sink.ignore()))).isEqualTo(2);
    assertThat(failureOf(valueOf(Source.failed(boom), Sink.ignore())))
        .isInstanceOf(NeverMaterializedException.class)
        .hasCause(boom);
    assertThat(failureOf(valueOf(Source.never(), Sink.cancelled())))
        .isInstanceOf(NeverMaterializedException.class);
    assertThat(failureOf(valueOf(Source.range(8, 12), Sink.ignore()))).hasCause(boom);
    assertThat(discarded).containsExactly(8, 9);
    var waiting = valueOf(Source.never(), Sink.ignore());
    shutDown();
    assertThat(failureOf(waiting)).isInstanceOf(AbruptTerminationException.class);
  }

  @Test
  void everyElementIsAccountedFor() {
    Accounting.check(
        mode,
        100,
        run ->
            run.source()
                .prefixAndTail(run.simulation().random().nextInt(6))
                .map(
                    pair -> {
                      pair.second().runWith(run.sink(), run.simulation().materializer());
                      return pair.first();
                    }));
    Accounting.check(
        mode,
        100,
        run ->
            run.source()
                .flatMapPrefix(
                    run.simulation().random().nextInt(6),
                    prefix -> {
                      Source.from(prefix).runWith(run.sink(), run.simulation().materializer());
                      return Flow.<Integer>create().grouped(3).take(5);
                    }));
  }

  @Test
  void refusesBadArguments() {
    var source = Source.single(1);
    assertThatThrownBy(() -> source.prefixAndTail(-1)).hasMessageStartingWith("n must not be");
    assertThatThrownBy(() -> source.flatMapPrefix(-1, prefix -> Flow.<Integer>create()))
        .hasMessageStartingWith("n must not be");
    assertThatThrownBy(() -> source.flatMapPrefix(1, null)).hasMessage("function must not be null");
  }
}
