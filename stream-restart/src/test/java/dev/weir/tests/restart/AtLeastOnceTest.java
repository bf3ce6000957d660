package dev.weir.tests.restart;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.restart.RestartFlow;
import dev.weir.restart.RestartSettings;
import dev.weir.stream.Flow;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class AtLeastOnceTest extends RestartTest {
  private static final RestartSettings THREE_FAILURES = SETTINGS.withMaxFailuresPerElement(3);

  private final Manual wrapped = new Manual();
  private final List<Pair<Integer, Throwable>> deadLetters = new ArrayList<>();

  private static Source<Integer, ?> through(int count, Flow<Integer, Integer, ?> flow) {
    return Source.range(1, count).via(RestartFlow.atLeastOnce(THREE_FAILURES, 4, () -> flow));
  }

  private Source<Integer, ?> throughWithDeadLetters(int count, Flow<Integer, Integer, ?> flow) {
    return Source.range(1, count)
        .via(
            RestartFlow.atLeastOnce(
                THREE_FAILURES,
                4,
                () -> flow,
                (input, cause) -> deadLetters.add(Pair.create(input, cause))));
  }

  @Test
  void replaysOneAtATimeUntilTheCulpritIsPast() {
    TestSink.Probe<Integer> sink =
        probe(Source.range(1, 9).via(RestartFlow.atLeastOnce(SETTINGS, 4, wrapped::flow)));
    sink.request(9);
    wrapped.inlet(0).request(9).expectNext(1, 2, 3, 4).expectNoMessage(ofMillis(1));
    wrapped.outlet(0).sendError(boom);
    simulation.advance(ofMillis(100));

    wrapped.inlet(1).request(9).expectNext(1).expectNoMessage(ofMillis(1));
    wrapped.outlet(1).sendNext(10);
    wrapped.inlet(1).expectNext(2).expectNoMessage(ofMillis(1));
    wrapped.outlet(1).sendError(boom);
    simulation.advance(ofMillis(200));

    wrapped.inlet(2).request(9).expectNext(2).expectNoMessage(ofMillis(1));
    wrapped.outlet(2).sendNext(20);
    wrapped.inlet(2).expectNext(3, 4, 5, 6).expectNoMessage(ofMillis(1));
    sink.expectNext(10, 20);
    assertThat(discarded).isEmpty();
  }

  @Test
  void replaysAfterUpstreamHasCompleted() {
    TestSink.Probe<Integer> sink =
        probe(Source.range(1, 2).via(RestartFlow.atLeastOnce(SETTINGS, 4, wrapped::flow)));
    sink.request(2);
    wrapped.inlet(0).request(2).expectNext(1, 2).expectComplete();
    wrapped.outlet(0).sendNext(10).sendError(boom);
    simulation.advance(ofMillis(100));
    wrapped.inlet(1).requestNext(2).expectComplete();
    wrapped.outlet(1).sendNext(20).sendComplete();
    sink.expectNext(10, 20).expectComplete();
  }

  @Test
  void anElementThatKeepsFailingGoesToTheDeadLettersAlone() {
    explore(
        50,
        simulation -> {
          deadLetters.clear();
          assertThat(run(throughWithDeadLetters(10, failingOnMultiplesOf(5).async())))
              .containsExactly(1, 2, 3, 4, 6, 7, 8, 9);
          assertThat(deadLetters).containsExactly(Pair.create(5, boom), Pair.create(10, boom));
          assertNothingIsLeft();
          assertThat(discarded).isEmpty();
        });
  }

  @Test
  void withoutDeadLettersItFailsTheStreamAfterTheSetNumberOfFailures() {
    List<Integer> calls = new ArrayList<>();
    Flow<Integer, Integer, ?> flow =
        Flow.fromFunction(
            n -> {
              calls.add(n);
              return failOn(2, n);
            });
    assertThat(failureOf(through(9, flow))).isSameAs(boom);
    assertThat(calls).containsExactly(1, 2, 2, 2);
    assertThat(discarded).containsExactly(2);
  }

  @Test
  void aDeadLetterCallbackThatThrowsFailsTheStream() {
    Flow<Integer, Integer, ?> flow =
        RestartFlow.atLeastOnce(
            THREE_FAILURES,
            4,
            () -> failingOnMultiplesOf(2),
            (input, cause) -> {
              throw new ArithmeticException();
            });
    assertThat(failureOf(Source.range(1, 9).via(flow)))
        .isInstanceOf(ArithmeticException.class)
        .hasSuppressedException(boom);
    assertThat(discarded).containsExactly(2);
  }

  @Test
  void aFailureToStartIsNoElementsFault() {
    Flow<Integer, Integer, ?> flow =
        RestartFlow.atLeastOnce(
            SETTINGS.withMaxFailuresPerElement(2),
            4,
            () -> {
              int number = attempt(starts).size();
              if (number > 1 && number < 9) {
                throw boom;
              }
              return failingOnMultiplesOf(number == 1 ? 1 : 100);
            });
    assertThat(run(Source.range(1, 3).via(flow))).containsExactly(1, 2, 3);
  }

  @Test
  void aFlowThatCompletesAndOwesNothingIsRestarted() {
    assertThat(run(through(5, Flow.<Integer>create().take(2)))).isEqualTo(numbers(1, 5));
  }

  @Test
  void tooManyOutputsAreAClearError() {
    assertThat(failureOf(through(5, Flow.<Integer>create().mapConcat(n -> List.of(n, n)))))
        .hasMessageContaining("exactly one output, but it emitted more outputs");
  }

  @Test
  void aDroppedElementIsAClearErrorAtTheEnd() {
    assertThat(failureOf(through(5, Flow.<Integer>create().filter(n -> n != 5))))
        .hasMessageContaining("exactly one output, but it completed with 1 unanswered");
    assertThat(discarded).containsExactly(5);
  }

  @Test
  void droppedElementsThatFillTheWindowAreAClearErrorAndNoHang() {
    assertThat(failureOf(through(100, Flow.<Integer>create().filter(n -> n < 3))))
        .hasMessageContaining("answerTimeout of PT1M");
    assertThat(simulation.elapsed()).isEqualTo(ofMinutes(1));
  }

  @Test
  void aSlowDownstreamIsNoTimeout() {
    TestSink.Probe<Integer> sink = probe(through(9, failingOnMultiplesOf(100).async()));
    sink.requestNext(1).expectNoMessage(ofHours(1)).request(8).expectNextN(numbers(2, 9));
    sink.expectComplete();
  }

  @Test
  void aHookOnTheWrapperHearsOnlyOfInputsThatAreGivenUp() {
    explore(
        100,
        simulation -> {
          List<Object> heard = Collections.synchronizedList(new ArrayList<>());
          Flow<Integer, Integer, ?> flow =
              RestartFlow.atLeastOnce(THREE_FAILURES, 4, () -> failingOnMultiplesOf(3).async())
                  .withAttributes(Attributes.onDiscard(Object.class, heard::add));
          assertThat(failureOf(Source.range(1, 4).via(flow))).isSameAs(boom);
          assertNothingIsLeft();
          assertThat(heard).contains(3).isSubsetOf(3, 4).doesNotHaveDuplicates();
        });
  }
}
