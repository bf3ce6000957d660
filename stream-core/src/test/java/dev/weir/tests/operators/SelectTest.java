package dev.weir.tests.operators;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NonFailureCancellation;
import dev.weir.NotUsed;
import dev.weir.StreamLimitReachedException;
import dev.weir.stream.Keep;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import dev.weir.tests.support.StreamTest;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SelectTest extends StreamTest {
  private static final Source<Integer, NotUsed> SIX = Source.range(1, 6);

  private static Optional<String> unlessOdd(int n) {
    return n % 2 == 0 ? Optional.of("n" + n) : Optional.empty();
  }

  @Test
  void whatIsLeftOutByDefinitionIsNotDiscarded() {
    assertThat(run(SIX.filterNot(n -> n % 3 == 0))).containsExactly(1, 2, 4, 5);
    assertThat(run(SIX.collect(SelectTest::unlessOdd))).containsExactly("n2", "n4", "n6");
    assertThat(run(SIX.mapOption(SelectTest::unlessOdd))).containsExactly("n2", "n4", "n6");
    assertThat(run(SIX.collectFirst(SelectTest::unlessOdd))).containsExactly("n2");
    assertThat(run(SIX.drop(1).collectWhile(SelectTest::unlessOdd))).containsExactly("n2");
    assertThat(run(SIX.takeWhile(n -> n != 3))).containsExactly(1, 2);
    assertThat(run(SIX.takeWhile(n -> n != 3, true))).containsExactly(1, 2, 3);
    assertThat(run(SIX.takeUntil(n -> n == 3))).containsExactly(1, 2, 3);
    assertThat(run(SIX.dropWhile(n -> n != 4))).containsExactly(4, 5, 6);
    assertThat(discarded).isEmpty();
  }

  @Test
  void collectTypeTakesSubtypesAndPrimitiveTokens() {
    var mixed = Source.<Object>from(List.of(1, "a", 2.5));
    assertThat(run(mixed.collectType(Number.class))).containsExactly(1, 2.5);
    assertThat(run(mixed.collectType(int.class))).containsExactly(1);
  }

  @Test
  void anEarlyEndCancelsUpstreamAndNeedsNoMoreDemand() {
    var probes =
        TestSource.<Integer>create()
            .takeUntil(n -> n == 1)
            .toMat(TestSink.<Integer>create(), Keep.both())
            .run(materializer);
    probes.second().request(1);
    assertThat(probes.first().sendNext(1).expectCancellation())
        .isInstanceOf(NonFailureCancellation.class);
    probes.second().expectNext(1).expectComplete();
  }

  @Test
  void dropRepeatedComparesWithTheElementJustBefore() {
    assertThat(run(Source.from(List.of(1, 1, 2, 2, 2, 1)).dropRepeated())).containsExactly(1, 2, 1);
    assertThat(run(SIX.dropRepeated((before, n) -> n == before + 1))).containsExactly(1);
    assertThat(run(SIX.dropRepeated((before, n) -> failOn(3, n) > 0).withAttributes(RESTART)))
        .containsExactly(1, 4);
  }

  @Test
  void aLimitFailsOnTheFirstElementPastItWhateverTheDecider() {
    assertThat(run(SIX.limit(6))).hasSize(6);
    assertThat(probe(SIX.limit(2).withAttributes(RESUME)).request(9).expectNext(1, 2).expectError())
        .isInstanceOf(StreamLimitReachedException.class)
        .hasMessageContaining("limit of 2");
    assertThat(failureOf(SIX.limitWeighted(6, n -> (long) n))).hasMessageContaining("limit of 6");
    assertThat(discarded).containsExactly(3, 4);
  }

  @Test
  void weightsCannotOverflowOrBeNegativeAndARestartCountsAnew() {
    assertThat(failureOf(SIX.limitWeighted(Long.MAX_VALUE, n -> Long.MAX_VALUE)))
        .isInstanceOf(StreamLimitReachedException.class);
    assertThat(failureOf(SIX.limitWeighted(9, n -> -1L)))
        .hasMessage("An element's cost must not be negative, but is -1");
    assertThat(run(SIX.limitWeighted(3, n -> failOn(3, n) * 0L + 1).withAttributes(RESTART)))
        .containsExactly(1, 2, 4, 5, 6);
  }

  @Test
  void everyFunctionIsSupervised() {
    var three = Source.range(1, 3);
    for (Source<Integer, NotUsed> source :
        List.of(
            three.filterNot(n -> failOn(2, n) < 0),
            three.collect(n -> Optional.of(failOn(2, n))),
            three.collectWhile(n -> Optional.of(failOn(2, n))),
            three.takeWhile(n -> failOn(2, n) > 0),
            three.takeUntil(n -> failOn(2, n) < 0),
            three.dropRepeated((before, n) -> failOn(2, n) < 0),
            three.limitWeighted(4, n -> (long) failOn(2, n)))) {
      discarded.clear();
      assertThat(run(source.withAttributes(RESUME))).containsExactly(1, 3);
      assertThat(failureOf(source)).isSameAs(boom);
      assertThat(discarded).containsExactly(2, 2);
    }
    assertThat(run(SIX.dropWhile(n -> failOn(2, n) < 5).withAttributes(RESUME)))
        .containsExactly(5, 6);
  }

  @Test
  void dropRepeatedNamesANullAnswer() {
    assertThat(failureOf(Source.range(1, 2).dropRepeated((earlier, later) -> null)))
        .hasMessage("The result of same must not be null");
  }
}
