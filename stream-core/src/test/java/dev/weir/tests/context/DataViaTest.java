package dev.weir.tests.context;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.stream.Flow;
import dev.weir.stream.FlowWithContext;
import dev.weir.stream.Keep;
import dev.weir.stream.Source;
import dev.weir.stream.SourceWithContext;
import dev.weir.tests.support.Accounting;
import dev.weir.tests.support.StreamTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Flows that see the elements and not their contexts. */
class DataViaTest extends StreamTest {
  private static final Flow<Integer, Integer, NotUsed> NUMBERS = Flow.create();

  private static SourceWithContext<Integer, Integer, NotUsed> upTo(int last) {
    return Source.range(1, last).asSourceWithContext(n -> n);
  }

  private static Optional<Integer> ifOdd(int n) {
    return n % 2 == 1 ? Optional.of(n) : Optional.empty();
  }

  @Test
  void theFlowMayHoldSeveralElementsAtOnce() {
    var flow = NUMBERS.map(n -> -n).grouped(7).<Integer>mapConcat(group -> group).async();
    explore(
        20,
        simulation ->
            assertThat(run(upTo(30).unsafeDataVia(flow).asSource()))
                .isEqualTo(numbers(1, 30).stream().map(n -> Pair.create(-n, n)).toList()));
  }

  @Test
  void holdsNoMoreContextsThanTheInputBuffer() {
    List<Integer> taken = new ArrayList<>();
    var greedy = NUMBERS.wireTap(taken::add).buffer(100, OverflowStrategy.backpressure());
    var sink =
        probe(
            upTo(100).unsafeDataVia(greedy).addAttributes(Attributes.inputBuffer(4, 4)).asSource());
    sink.requestNext(Pair.create(1, 1)).expectNoMessage(ofMillis(1));
    assertThat(taken).isEqualTo(numbers(1, 5));
  }

  @Test
  void aFlowThatIsNotOneForOneFails() {
    assertThat(failureOf(upTo(4).unsafeDataVia(NUMBERS.filter(n -> n != 2)).asSource()))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("completed with 1 unanswered");
    assertThat(failureOf(upTo(4).unsafeDataVia(NUMBERS.mapConcat(n -> List.of(n, n))).asSource()))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("more outputs than it had inputs");
  }

  @Test
  void endsAsTheFlowDoes() {
    assertThat(run(upTo(9).unsafeDataVia(NUMBERS.take(1)).asSource()))
        .containsExactly(Pair.create(1, 1));
    assertThat(failureOf(upTo(9).unsafeDataVia(NUMBERS.map(n -> failOn(3, n)).async()).asSource()))
        .isSameAs(boom);
  }

  @Test
  void anEmptyOptionalKeepsItsPlaceBesideASlowFlow() {
    var slow = NUMBERS.map(n -> -n).delay(ofMillis(5), OverflowStrategy.backpressure()).async();
    var expected =
        numbers(1, 8).stream().map(n -> Pair.create(ifOdd(n).map(odd -> -odd), n)).toList();
    var odd = FlowWithContext.<Integer, Integer>create().map(DataViaTest::ifOdd);
    explore(
        20,
        simulation -> {
          assertThat(
                  run(
                      SourceWithContext.unsafeOptionalDataVia(upTo(8).via(odd), slow, Keep.none())
                          .asSource()))
              .isEqualTo(expected);
          assertThat(
                  run(
                      upTo(8)
                          .via(FlowWithContext.unsafeOptionalDataVia(odd, slow, Keep.none()))
                          .asSource()))
              .isEqualTo(expected);
        });
  }

  @Test
  void losesNoElement() {
    Accounting.check(
        mode,
        200,
        accounting ->
            accounting
                .source()
                .asSourceWithContext(n -> "context")
                .unsafeDataVia(NUMBERS.async())
                .asSource());
  }

  @Test
  void losesNoContext() {
    Accounting.check(
        mode,
        200,
        accounting ->
            SourceWithContext.unsafeOptionalDataVia(
                    SourceWithContext.fromPairs(
                        accounting.source().map(n -> Pair.create(ifOdd(n).map(odd -> "odd"), n))),
                    Flow.of(String.class).delay(ofMillis(20), OverflowStrategy.backpressure()),
                    Keep.none())
                .asSource());
  }
}
