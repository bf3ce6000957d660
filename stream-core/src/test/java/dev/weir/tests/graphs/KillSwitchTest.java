package dev.weir.tests.graphs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NonFailureCancellation;
import dev.weir.stream.BidiFlow;
import dev.weir.stream.Keep;
import dev.weir.stream.KillSwitches;
import dev.weir.stream.Source;
import dev.weir.stream.UniqueKillSwitch;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import dev.weir.tests.support.Accounting;
import dev.weir.tests.support.StreamTest;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class KillSwitchTest extends StreamTest {
  @Test
  void shutdownCompletesDownstreamAndCancelsUpstream() {
    var run =
        TestSource.<Integer>create()
            .viaMat(KillSwitches.<Integer>single(), Keep.both())
            .toMat(TestSink.<Integer>create(), Keep.both())
            .run(materializer);
    run.second().request(5);
    run.first().first().sendNext(1);
    run.second().expectNext(1);
    run.first().second().shutdown();
    run.first().second().abort(boom);
    run.second().expectComplete();
    assertThat(run.first().first().expectCancellation()).isInstanceOf(NonFailureCancellation.class);
  }

  @Test
  void eachRunHasItsOwnSwitchWhichStopsAnEndlessStream() {
    var graph =
        Source.repeat(1)
            .viaMat(KillSwitches.<Integer>single(), Keep.right())
            .toMat(TestSink.<Integer>create(), Keep.both());
    var one = graph.run(materializer);
    var other = graph.run(materializer);
    one.first().abort(boom);
    one.second().expectError(boom);
    other.second().requestNext(1);
  }

  @Test
  void abortReachesAllFourPortsOfABidi() {
    List<UniqueKillSwitch> switches = new ArrayList<>();
    var rig =
        Rig.around(
            BidiFlow.fromGraph(KillSwitches.singleBidi()).mapMaterializedValue(switches::add),
            materializer);
    rig.out(1).request(1);
    rig.in(1).sendNext(7);
    rig.out(1).expectNext(7);
    switches.get(0).abort(boom);
    rig.outs().forEach(out -> out.expectError(boom));
    rig.ins().forEach(in -> in.expectCancellationWithCause(boom));
  }

  @Test
  void theDirectionsOfABidiEndSeparately() {
    var rig = Rig.around(KillSwitches.singleBidi(), materializer);
    rig.in(0).sendError(boom);
    rig.out(0).expectError(boom);
    rig.out(1).request(1);
    rig.in(1).sendNext(1);
    rig.out(1).expectNext(1).cancel(boom);
    rig.in(1).expectCancellationWithCause(boom);
  }

  @Test
  void aSharedSwitchEndsEveryStream() {
    var shared = KillSwitches.shared("all");
    var one = probe(Source.repeat(1).via(shared.<Integer>flow())).requestNext(1);
    var other = probe(Source.<Integer>never().via(shared.<Integer>flow()));
    shared.shutdown();
    one.expectComplete();
    other.expectComplete();
    assertThat(run(Source.repeat(1).via(shared.<Integer>flow()))).isEmpty();
  }

  @Test
  void anAbortedSwitchFailsANewStreamAsItStarts() {
    var shared = KillSwitches.shared("all");
    shared.abort(boom);
    assertThat(failureOf(Source.empty().via(shared.flow()))).isSameAs(boom);
    probe(Source.single(1).via(shared.<Integer>flow())).request(1).expectError(boom);
  }

  @Test
  void losesNothing() {
    Accounting.check(
        mode,
        60,
        a -> {
          var shared = KillSwitches.shared("all");
          int last = a.simulation().random().nextInt(30);
          return a.source()
              .via(shared.<Integer>flow())
              .wireTap(
                  n -> {
                    if (n == last) {
                      shared.shutdown();
                    }
                  });
        });
  }
}
