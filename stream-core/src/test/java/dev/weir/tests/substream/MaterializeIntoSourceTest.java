package dev.weir.tests.substream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.Accounting;
import java.util.List;
import org.junit.jupiter.api.Test;

class MaterializeIntoSourceTest extends SubstreamTestBase {
  @Test
  void emitsTheSinksResultInEachRun() {
    var sum =
        Source.range(1, 4).materializeIntoSource(Sink.<Integer, Integer>fold(0, Integer::sum));
    assertThat(run(sum)).containsExactly(10);
    assertThat(run(sum)).containsExactly(10);
    var doubled = Flow.<Integer>create().map(n -> 2 * n);
    assertThat(run(doubled.materializeIntoSource(Source.range(1, 2), Sink.<Integer>seq())))
        .containsExactly(List.of(2, 4));
  }

  @Test
  void runsWithoutDemandAndWithTheOuterAttributes() {
    var source = traced("in", 3).map(n -> failOn(2, n)).materializeIntoSource(Sink.<Integer>seq());
    var run =
        source
            .withAttributes(RESUME)
            .toMat(TestSink.<List<Integer>>create(), Keep.both())
            .run(materializer);
    assertThat(await(run.first())).isEqualTo(NotUsed.getInstance());
    run.second().expectNoMessage(A_WHILE);
    assertThat(events).hasSize(3);
    run.second().requestNext(List.of(1, 3)).expectComplete();
  }

  @Test
  void aNullResultGivesAnEmptySource() {
    var sink = Sink.<Integer>ignore().mapMaterializedValue(done -> done.thenRun(() -> {}));
    assertThat(run(Source.single(1).<Void>materializeIntoSource(sink))).isEmpty();
  }

  @Test
  void aFailureIsPassedOnAndLoggedOnlyIfNobodySeesIt() {
    var source = Source.<Integer>failed(boom).materializeIntoSource(Sink.<Integer>head());
    assertThat(failureOf(source)).isSameAs(boom);
    assertThat(log.messages()).isEmpty();
    source.to(Sink.ignore()).run(materializer);
    assertAllStopped();
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void afterACancellationTheResultIsDiscardedOrTheFailureLogged() {
    var graph = byHand().materializeIntoSource(Sink.<Integer>head()).to(Sink.cancelled());
    graph.run(materializer);
    inner(0).sendNext(7);
    graph.run(materializer);
    inner(1).sendError(boom);
    simulation.runUntilIdle();
    assertThat(discarded).containsExactly(7);
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void everyElementIsAccountedFor() {
    Accounting.check(mode, 100, run -> run.source().materializeIntoSource(Sink.<Integer>seq()));
  }
}
