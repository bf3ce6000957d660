package dev.weir.tests.restart;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.function.Function2;
import dev.weir.restart.RetryFlow;
import dev.weir.stream.Flow;
import dev.weir.stream.FlowWithContext;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.Accounting;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

class RetryFlowTest extends RestartTest {
  private static final Function2<Integer, Integer, Optional<Integer>> NEVER =
      (request, answer) -> Optional.empty();
  private static final Function2<Integer, Integer, Optional<Integer>> WITH_THE_ANSWER =
      (request, answer) -> Optional.of(answer);

  private static <M> Flow<Integer, Integer, M> retrying(
      Flow<Integer, Integer, M> flow, Function2<Integer, Integer, Optional<Integer>> decide) {
    return RetryFlow.withBackoff(ofMillis(100), ofSeconds(1), 0, 3, flow, decide);
  }

  @Test
  void aLimitOfThreeMakesFourAttemptsForEachElement() {
    Flow<Integer, Integer, ?> flow = Flow.fromFunction(n -> attempt(n + 1));
    assertThat(run(Source.from(List.of(10, 20)).via(retrying(flow, WITH_THE_ANSWER))))
        .containsExactly(14, 24);
    assertThat(starts).containsExactly(0L, 100L, 300L, 700L, 700L, 800L, 1000L, 1400L);
    assertThat(discarded).isEmpty();
    assertNothingIsLeft();
  }

  @Test
  void aRetryHasTheContextThatItWasGiven() {
    FlowWithContext<Integer, String, Integer, String, NotUsed> flow =
        RetryFlow.withBackoffAndContext(
            ofMillis(100),
            ofSeconds(1),
            0,
            3,
            FlowWithContext.<Integer, String>create().map(n -> attempt(n + 1)),
            (request, answer) ->
                answer.first() < 3
                    ? Optional.of(Pair.create(answer.first(), request.second() + " again"))
                    : Optional.empty());
    assertThat(run(Source.items(1, 7).asSourceWithContext(n -> "c" + n).via(flow).asSource()))
        .containsExactly(Pair.create(3, "c1 again"), Pair.create(8, "c7"));
    assertThat(starts).containsExactly(0L, 100L, 100L);
  }

  @Test
  void retriesUntilTheAnswerIsGoodAlsoAcrossABoundary() {
    explore(
        100,
        simulation -> {
          Flow<Integer, Integer, ?> flow =
              retrying(
                  Flow.<Integer, Integer>fromFunction(n -> n + 1).async(),
                  (request, answer) -> Optional.of(answer).filter(n -> n % 3 != 0));
          assertThat(run(Source.range(1, 5).via(flow))).containsExactly(3, 3, 6, 6, 6);
        });
  }

  @Test
  void hasTheValueOfTheWrappedFlow() {
    Flow<Integer, Integer, String> flow = Flow.<Integer>create().mapMaterializedValue(v -> "value");
    String value =
        Source.single(1)
            .viaMat(retrying(flow, NEVER), Keep.right())
            .to(Sink.ignore())
            .run(materializer);
    assertThat(value).isEqualTo("value");
  }

  @Test
  void aFlowThatDropsTheElementIsAClearFailure() {
    Flow<Integer, Integer, ?> dropping = Flow.<Integer>create().filter(n -> n != 2);
    assertThat(failureOf(Source.range(1, 2).via(retrying(dropping, NEVER))))
        .hasMessageContainingAll("RetryFlow must answer each input", "dropped an element");
    assertThat(simulation.elapsed()).isEqualTo(ofMinutes(1));
  }

  @Test
  void aFlowThatIsSlowAndAsksForNothingHasNoTimeLimit() {
    Manual wrapped = new Manual();
    TestSink.Probe<Integer> sink = probe(Source.single(1).via(retrying(wrapped.flow(), NEVER)));
    sink.request(1);
    wrapped.inlet(0).requestNext(1);
    sink.expectNoMessage(ofHours(1));
    wrapped.outlet(0).sendNext(2);
    sink.expectNext(2);
  }

  @Test
  void otherBreachesOfOneForOneAreClearFailures() {
    Flow<Integer, Integer, ?> doubling = Flow.<Integer>create().mapConcat(n -> List.of(n, n));
    assertThat(failureOf(Source.range(1, 2).via(retrying(doubling, NEVER))))
        .hasMessageContaining("more outputs");
    Flow<Integer, Integer, ?> ending = Flow.<Integer>create().take(1);
    assertThat(failureOf(Source.range(1, 2).via(retrying(ending, WITH_THE_ANSWER))))
        .hasMessageContaining("completed with 1 unanswered");
  }

  @Test
  void aFailureOfTheFlowFailsTheStream() {
    assertThat(failureOf(Source.range(1, 5).via(retrying(failingOnMultiplesOf(3), NEVER))))
        .isSameAs(boom);
    assertThat(discarded).containsExactly(3);
    assertNothingIsLeft();
  }

  @Test
  void supervisionAppliesToTheDecision() {
    Source<Integer, ?> source =
        Source.range(1, 3)
            .via(
                retrying(
                    Flow.<Integer>create(),
                    (request, answer) -> Optional.of(failOn(2, answer)).filter(n -> n < 0)));
    assertThat(run(source.addAttributes(RESUME))).containsExactly(1, 3);
    assertThat(discarded).containsExactly(2);
    assertThat(failureOf(source)).isSameAs(boom);
  }

  @Test
  void accountsForEveryElement() {
    Accounting.check(
        mode,
        300,
        run -> {
          RandomGenerator random = run.simulation().random();
          Flow<Integer, Integer, NotUsed> flow = Flow.fromFunction(n -> failOn(17, n));
          return run.source()
              .via(
                  retrying(
                      random.nextBoolean() ? flow : flow.async(),
                      (request, answer) -> Optional.of(answer).filter(n -> random.nextBoolean())));
        });
  }
}
