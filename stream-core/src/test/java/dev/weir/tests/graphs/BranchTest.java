package dev.weir.tests.graphs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.Tuple3;
import dev.weir.Tuple4;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.UniformFanOutShape;
import dev.weir.stream.Balance;
import dev.weir.stream.Broadcast;
import dev.weir.stream.Flow;
import dev.weir.stream.GraphDSL;
import dev.weir.stream.Keep;
import dev.weir.stream.Partition;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.stream.Unzip;
import dev.weir.stream.UnzipWith;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.Accounting;
import dev.weir.tests.support.StreamTest;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BranchTest extends StreamTest {
  private final Source<Integer, NotUsed> source = Source.range(1, 5);

  @Test
  void alsoToFeedsEverySink() {
    List<Integer> one = new ArrayList<>();
    List<Integer> other = new ArrayList<>();
    assertThat(
            run(
                source.alsoToAll(
                    Sink.<Integer>foreach(one::add), Sink.<Integer>foreach(other::add))))
        .isEqualTo(numbers(1, 5))
        .isEqualTo(one)
        .isEqualTo(other);
    assertThat(
            await(
                source
                    .alsoToMat(Sink.<Integer>seq(), Keep.right())
                    .to(Sink.ignore())
                    .run(materializer)))
        .isEqualTo(one);
  }

  @Test
  void alsoToEndsWithItsSink() {
    assertThat(run(Source.repeat(1).alsoTo(Sink.head()))).containsExactly(1);
    assertThat(failureOf(Source.repeat(1).alsoTo(Sink.<Integer>foreach(n -> failOn(1, n)))))
        .isSameAs(boom);
  }

  @Test
  void aSideSinksFailureIsLoggedOnlyIfItsValueIsDropped() {
    var failing = Sink.<Integer>foreach(n -> failOn(1, n));
    assertThat(
            failureOf(source.wireTapMat(failing, Keep.right()).to(Sink.ignore()).run(materializer)))
        .isSameAs(boom);
    assertThat(log.failures()).isEmpty();
    assertThat(run(source.wireTap(failing))).isEqualTo(numbers(1, 5));
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void diverts() {
    var run =
        source
            .divertToMat(Sink.<Integer>seq(), n -> n % 2 == 0, Keep.right())
            .toMat(Sink.<Integer>seq(), Keep.both())
            .run(materializer);
    assertThat(await(run.first())).containsExactly(2, 4);
    assertThat(await(run.second())).containsExactly(1, 3, 5);
    assertThat(run(source.divertTo(Sink.ignore(), n -> failOn(2, n) > 3).withAttributes(RESUME)))
        .containsExactly(1, 3);
    assertThat(discarded).containsExactly(2);
  }

  @Test
  void aSlowTapGetsTheNewestAndDoesNotHoldUpTheStream() {
    var run =
        source
            .wireTapMat(TestSink.<Integer>create(), Keep.right())
            .toMat(Sink.<Integer>seq(), Keep.both())
            .run(materializer);
    assertThat(await(run.second())).isEqualTo(numbers(1, 5));
    run.first().requestNext(5).expectComplete();
    assertThat(discarded).isEmpty();
  }

  @Test
  void aFailingTapActionLeavesTheStreamAlone() {
    List<Integer> seen = new ArrayList<>();
    var tapped = source.wireTap(n -> seen.add(failOn(2, n)));
    assertThat(run(tapped)).isEqualTo(numbers(1, 5));
    assertThat(seen).containsExactly(1);
    assertThat(run(tapped.withAttributes(RESUME))).isEqualTo(numbers(1, 5));
    assertThat(seen).containsExactly(1, 1, 3, 4, 5);
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void broadcastGoesAtThePaceOfTheSlowestOpenOutput() {
    var rig = Rig.around(Broadcast.create(2), materializer);
    rig.out(0).request(2);
    rig.in().expectNoMessage(Rig.A_WHILE);
    rig.out(1).request(1);
    rig.in().sendNext(1);
    rig.out(1).expectNext(1).cancel();
    rig.in().sendNext(2);
    rig.out(0).expectNext(1, 2).cancel(boom);
    rig.in().expectCancellationWithCause(boom);
    assertThat(discarded).isEmpty();
  }

  @Test
  void balanceKeepsAnElementWhoseOutputHasCancelled() {
    var rig = Rig.around(Balance.create(2), materializer);
    rig.out(0).request(1);
    simulation.runUntilIdle();
    rig.out(0).cancel();
    simulation.runUntilIdle();
    rig.in().sendNext(1).sendComplete();
    simulation.runUntilIdle();
    rig.out(1).requestNext(1).expectComplete();
  }

  @Test
  void balanceCanWaitForAllAndCancelEagerly() {
    var rig = Rig.around(Balance.create(2, true, true), materializer);
    rig.out(1).request(1);
    rig.in().expectNoMessage(Rig.A_WHILE);
    rig.out(0).request(1);
    rig.in().sendNext(1).sendNext(2);
    rig.out(1).expectNext(1).cancel();
    rig.out(0).expectNext(2).expectComplete();
  }

  @Test
  void partitionWaitsForTheRightOutputAndDiscardsForACancelledOne() {
    var rig = Rig.around(Partition.<Integer>create(2, n -> n / 10), materializer);
    rig.out(0).request(9);
    rig.in().sendNext(10).expectNoMessage(Rig.A_WHILE);
    rig.out(1).requestNext(10).cancel();
    rig.in().sendNext(11).sendNext(1).sendNext(20);
    assertThat(rig.out(0).expectNext(1).expectError())
        .hasMessageContaining("from 0 to 1, but returned 2");
    assertThat(discarded).containsExactly(11, 20);
  }

  @Test
  void unzipDiscardsThePartsOfACancelledOutput() {
    var rig =
        Rig.<Pair<Integer, Integer>, Integer>of(
            Unzip.create().withAttributes(RESUME), materializer);
    rig.out(0).cancel();
    rig.out(1).request(1);
    rig.in().sendNext(Pair.create(0, null)).sendNext(Pair.create(1, 2)).sendComplete();
    rig.out(1).expectNext(2).expectComplete();
    assertThat(discarded).containsExactly(Pair.create(0, null), 1);
  }

  @Test
  void widerUnzipsSendTheirPartsInOrder() {
    List<Graph<?, ?>> unzips =
        List.of(
            UnzipWith.create((Integer n) -> Pair.create(n, n + 1)),
            UnzipWith.create3((Integer n) -> Tuple3.create(n, n + 1, n + 2)),
            UnzipWith.create4((Integer n) -> Tuple4.create(n, n + 1, n + 2, n + 3)));
    for (var unzip : unzips) {
      var rig = Rig.around(unzip, materializer);
      rig.outs().forEach(out -> out.request(1));
      rig.in().sendNext(0);
      assertThat(rig.outs().stream().map(out -> out.expectNext()))
          .isEqualTo(numbers(0, rig.outs().size() - 1));
    }
  }

  @Test
  void losesNothing() {
    Accounting.check(mode, 60, a -> a.source().divertTo(a.sink(), n -> n % 3 == 0));
    Accounting.check(mode, 60, a -> a.source().via(spread(Balance.create(3), a)));
    Accounting.check(mode, 60, a -> a.source().via(spread(Partition.create(3, n -> n % 3), a)));
    Accounting.check(
        mode,
        60,
        a ->
            a.source()
                .zip(a.source())
                .via(
                    GraphDSL.create(
                        b -> {
                          var unzip = b.add(Unzip.<Integer, Integer>create());
                          b.from(unzip.out1())
                              .to(b.add(Flow.<Integer>create().take(5).to(a.sink())));
                          return FlowShape.of(unzip.in(), unzip.out0());
                        })));
  }

  /** Two outputs go to sinks that cancel early. */
  private static Graph<FlowShape<Integer, Integer>, NotUsed> spread(
      Graph<UniformFanOutShape<Integer, Integer>, NotUsed> junction, Accounting accounting) {
    return GraphDSL.create(
        b -> {
          var fan = b.add(junction);
          b.from(fan).to(b.add(Flow.<Integer>create().take(2).to(accounting.sink())));
          b.from(fan).to(b.add(Flow.<Integer>create().take(7).to(accounting.sink()).async()));
          return FlowShape.of(fan.in(), fan.out(2));
        });
  }
}
