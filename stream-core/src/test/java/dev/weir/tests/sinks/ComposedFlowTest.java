package dev.weir.tests.sinks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.NonFailureCancellation;
import dev.weir.Pair;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import dev.weir.tests.support.Accounting;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ComposedFlowTest extends SinkTestBase {
  /** A flow made of a sink and a source, with a probe on all four sides. */
  private record Sides(
      TestSource.Probe<Integer> upstream,
      TestSink.Probe<Integer> sink,
      TestSource.Probe<String> source,
      TestSink.Probe<String> downstream) {}

  private Sides sides(boolean coupled) {
    Flow<Integer, String, Pair<TestSink.Probe<Integer>, TestSource.Probe<String>>> flow =
        coupled
            ? Flow.fromSinkAndSourceCoupledMat(
                TestSink.<Integer>create(), TestSource.<String>create(), Keep.both())
            : Flow.fromSinkAndSourceMat(
                TestSink.<Integer>create(), TestSource.<String>create(), Keep.both());
    var run = byHand(flow.toMat(TestSink.<String>create(), Keep.both()));
    var inner = run.second().first();
    Sides sides = new Sides(run.first(), inner.first(), inner.second(), run.second().second());
    sides.sink.request(1);
    sides.downstream.request(1);
    sides.upstream.sendNext(1);
    sides.source.sendNext("a");
    sides.sink.expectNext(1);
    sides.downstream.expectNext("a");
    return sides;
  }

  @Test
  void uncoupledSidesEndApart() {
    Sides sides = sides(false);
    sides.upstream.sendError(boom);
    sides.sink.expectError(boom);
    sides.downstream.request(1);
    sides.source.sendNext("b").sendComplete();
    sides.downstream.expectNext("b").expectComplete();
  }

  @Test
  void coupledSidesCompleteTogether() {
    Sides sides = sides(true);
    sides.upstream.sendComplete();
    sides.sink.expectComplete();
    sides.downstream.expectComplete();
    assertThat(sides.source.expectCancellation()).isInstanceOf(NonFailureCancellation.class);

    sides = sides(true);
    sides.sink.cancel();
    sides.downstream.expectComplete();
    assertThat(sides.upstream.expectCancellation()).isInstanceOf(NonFailureCancellation.class);
    assertThat(sides.source.expectCancellation()).isInstanceOf(NonFailureCancellation.class);
  }

  @Test
  void coupledSidesFailTogether() {
    Sides sides = sides(true);
    sides.source.sendError(boom);
    sides.sink.expectError(boom);
    sides.downstream.expectError(boom);
    sides.upstream.expectCancellationWithCause(boom);

    sides = sides(true);
    sides.downstream.cancel(boom);
    sides.sink.expectError(boom);
    sides.upstream.expectCancellationWithCause(boom);
    sides.source.expectCancellationWithCause(boom);
  }

  @Test
  void theFailureOfADroppedSinkIsLogged() {
    var flow = Flow.fromSinkAndSource(Sink.<Integer>foreach(n -> failOn(1, n)), Source.single("a"));
    assertThat(run(counted(1).via(flow))).containsExactly("a");
    simulation.runUntilIdle();
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void couplingLosesNothing() {
    Accounting.check(
        mode,
        200,
        accounting ->
            accounting
                .source()
                .via(
                    Flow.fromSinkAndSourceCoupled(
                        accounting.<Integer>sink(), accounting.source())));
  }

  @Test
  void mapsAroundAFlowKeepItsValue() {
    Flow<Integer, Integer, String> flow =
        Flow.<Integer>create().drop(1).mapMaterializedValue(v -> "value");
    Flow<String, Object, String> around = Flow.upcast(flow.dimap(String::length, n -> "#" + n));
    var run =
        Source.from(List.of("a", "bb"))
            .viaMat(around, Keep.right())
            .toMat(Sink.seq(), Keep.both())
            .run(materializer);
    assertThat(run.first()).isEqualTo("value");
    assertThat(await(run.second())).containsExactly("#2");
    assertThatThrownBy(() -> flow.dimap((Integer n) -> n, null))
        .hasMessage("after must not be null");
  }

  @Test
  void flattenOptionalLeavesOutTheEmptyOnes() {
    var optionals = counted(4).map(n -> Optional.of(n).filter(m -> m % 2 == 0));
    assertThat(run(optionals.via(Flow.<Integer>flattenOptional()))).containsExactly(2, 4);
    assertThat(discarded).isEmpty();
  }
}
