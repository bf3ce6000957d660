package dev.weir.tests.operators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.NonFailureCancellation;
import dev.weir.Pair;
import dev.weir.stream.Keep;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import dev.weir.tests.support.Accounting;
import dev.weir.tests.support.StreamTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TransformTest extends StreamTest {
  @Test
  void mapsFiltersDropsAndTakes() {
    var source = Source.range(1, 100).map(n -> n * 3).filter(n -> n % 2 == 0).drop(2).take(3);
    assertThat(run(source)).containsExactly(18, 24, 30);
    assertThat(discarded).isEmpty();
  }

  @Test
  void elementsGoThroughDepthFirstWithNoReadAhead() {
    List<String> calls = new ArrayList<>();
    var sink =
        probe(Source.range(1, 9).filter(n -> calls.add("a" + n)).filter(n -> calls.add("b" + n)));
    sink.request(2).expectNext(1, 2).expectNoMessage(Duration.ofSeconds(1));
    assertThat(calls).containsExactly("a1", "b1", "a2", "b2");
  }

  @Test
  void aThrowingFunctionFailsDownstreamCancelsUpstreamAndDiscardsItsElement() {
    var probes =
        TestSource.<Integer>create()
            .map(n -> failOn(2, n))
            .toMat(TestSink.<Integer>create(), Keep.both())
            .run(materializer);
    probes.second().request(5);
    probes.first().sendNext(1).sendNext(2).expectCancellationWithCause(boom);
    probes.second().expectNext(1).expectError(boom);
    assertThat(discarded).containsExactly(2);
  }

  @Test
  void resumingSkipsTheElement() {
    var source =
        Source.range(1, 6)
            .map(n -> failOn(2, n))
            .filter(n -> failOn(3, n) > 0)
            .mapConcat(n -> List.of(failOn(4, n)));
    assertThat(run(source.withAttributes(RESUME))).containsExactly(1, 5, 6);
    assertThat(discarded).containsExactly(2, 3, 4);
  }

  @Test
  void aNullResultNamesTheOperatorAndItsLine() {
    assertThat(failureOf(Source.single(1).map(n -> null).named("lookup")))
        .isInstanceOf(NullPointerException.class)
        .hasMessageMatching(".*null.*map in 'lookup' at TransformTest.java:\\d+.*");
  }

  @Test
  void mapConcatHoldsItsRestUntilAskedAndCompletesWithoutDemand() {
    var sink =
        probe(Source.range(0, 2).mapConcat(n -> numbers(1, n)).mapConcat(n -> List.of(n, -n)));
    sink.request(3).expectNext(1, -1, 1).expectNoMessage(Duration.ofSeconds(1));
    sink.request(3).expectNext(-1, 2, -2).expectComplete();
  }

  @Test
  void mapConcatDiscardsTheRestOfACollection() {
    assertThat(run(Source.single(5).mapConcat(n -> numbers(1, n)).take(2))).containsExactly(1, 2);
    assertThat(discarded).containsExactly(3, 4, 5);
  }

  @Test
  void mapConcatDoesNotDrainAnEndlessIterable() {
    Iterable<Integer> endless = () -> Stream.iterate(0, n -> n + 1).iterator();
    assertThat(run(Source.single(1).mapConcat(n -> endless).take(5000)))
        .isEqualTo(numbers(0, 4999));
    assertThat(discarded).isEmpty();
  }

  @Test
  void takeCompletesWithoutDemandAndCancelsWithACause() {
    var probes =
        TestSource.<Integer>create()
            .take(0)
            .toMat(TestSink.create(), Keep.both())
            .run(materializer);
    probes.second().expectComplete();
    assertThat(probes.first().expectCancellation()).isInstanceOf(NonFailureCancellation.class);
  }

  @Test
  void zipWithIndexCountsFromZeroInEachRun() {
    var source = Source.from(List.of("a", "b")).zipWithIndex();
    assertThat(run(source)).containsExactly(Pair.create("a", 0L), Pair.create("b", 1L));
    assertThat(run(source)).startsWith(Pair.create("a", 0L));
  }

  @Test
  void intersperseGivesOneElementForEachRequest() {
    assertThat(run(Source.range(1, 3).intersperse(0))).containsExactly(1, 0, 2, 0, 3);
    assertThat(run(Source.<Integer>empty().intersperse(0))).isEmpty();
    var sink = probe(Source.range(1, 2).intersperse(-1, 0, -2));
    for (int expected : List.of(-1, 1, 0, 2, -2)) {
      sink.expectNoMessage(Duration.ofSeconds(1)).requestNext(expected);
    }
    sink.expectComplete();
    probe(Source.<Integer>empty().intersperse(-1, 0, -2))
        .requestNext(-1)
        .requestNext(-2)
        .expectComplete();
  }

  @Test
  void intersperseAccountsForEveryElement() {
    Accounting.check(
        mode, 100, check -> check.source().<Object>map(n -> n).intersperse("[", ",", "]"));
  }

  @Test
  void statefulMapConcatHasItsOwnStateInEachRunAndAfterARestart() {
    var source =
        Source.range(1, 4)
            .<String>statefulMapConcat(
                () -> {
                  int[] seen = {0};
                  return n -> List.of(failOn(3, n) + ":" + seen[0]++);
                });
    assertThat(run(source.withAttributes(RESUME))).containsExactly("1:0", "2:1", "4:2");
    assertThat(run(source.withAttributes(RESTART))).containsExactly("1:0", "2:1", "4:0");
    assertThat(failureOf(source)).isSameAs(boom);
  }

  @Test
  void badArgumentsAreRefusedByName() {
    var source = Source.single(1);
    assertThatThrownBy(() -> source.map(null)).hasMessage("function must not be null");
    assertThatThrownBy(() -> source.take(-1)).hasMessage("n must not be negative, but is -1");
    assertThatThrownBy(() -> source.intersperse(1, 2, null)).hasMessage("end must not be null");
    assertThatThrownBy(() -> source.collect(null)).hasMessage("function must not be null");
    assertThatThrownBy(() -> source.limit(-1)).hasMessageStartingWith("max must not be negative");
    assertThatThrownBy(() -> source.sliding(1, 0)).hasMessageStartingWith("step must be positive");
    assertThatThrownBy(() -> source.grouped(0)).hasMessage("n must be positive, but is 0");
  }
}
