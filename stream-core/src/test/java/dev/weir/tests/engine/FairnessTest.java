package dev.weir.tests.engine;

import static dev.weir.tests.stage.Stages.passThrough;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.graph.FlowShape;
import dev.weir.stream.Broadcast;
import dev.weir.stream.Flow;
import dev.weir.stream.GraphDSL;
import dev.weir.stream.KillSwitches;
import dev.weir.stream.Merge;
import dev.weir.stream.SharedKillSwitch;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.StreamTest;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A busy part of an island starves no other, and does not make the island deaf. */
class FairnessTest extends StreamTest {
  /** The longest that a loop goes on, as docs/architecture.md states it. */
  private static final int LONGEST_RUN = 256;

  private static final int SLICE = 16;

  private int busyElements;

  private static Iterable<Integer> endless(int element) {
    return () -> Stream.generate(() -> element).iterator();
  }

  /** Each makes zeros for ever out of its first element. */
  private static List<Flow<Integer, Integer, ?>> busyFlows() {
    Flow<Integer, Integer, NotUsed> flow = Flow.create();
    return List.of(
        flow.mapConcat(n -> endless(0)),
        flow.mapConcat(n -> endless(0)).via(passThrough()),
        flow.flatMapConcat(n -> Source.repeat(0)),
        flow.flatMapMerge(2, n -> Source.repeat(0).flatMapConcat(Source::single)),
        flow.take(1).map(n -> 0).concat(Source.repeat(0)),
        flow.take(1)
            .map(n -> 0)
            .concat(Source.<Integer>never())
            .extrapolate(n -> endless(0).iterator()));
  }

  /** Each runs {@code busy} beside a branch that gives a single 1. */
  private static List<Source<Integer, ?>> beside(Flow<Integer, Integer, ?> busy) {
    Source<Integer, ?> zeros = Source.single(0).via(busy);
    Source<Integer, NotUsed> one = Source.single(1);
    return List.of(
        zeros.merge(one),
        one.merge(zeros),
        zeros.mergePreferred(one, false, false),
        zeros.mergePrioritized(one, 1, 1, false),
        Source.items(0, 1).flatMapMerge(2, n -> n == 0 ? zeros : one),
        Source.items(0, 1).switchMap(n -> n == 0 ? zeros : one),
        Source.items(0, 1)
            .groupBy(2, n -> n)
            .flatMapConcat(n -> n == 0 ? zeros : one)
            .mergeSubstreams(),
        Source.items(0, 1)
            .splitAfter(n -> true)
            .flatMapConcat(n -> n == 0 ? zeros : one)
            .mergeSubstreams(),
        one.via(
            GraphDSL.create(
                graph -> {
                  var both = graph.add(Broadcast.<Integer>create(2));
                  var merge = graph.add(Merge.<Integer>create(2));
                  graph.from(both).via(graph.add(busy)).toFanIn(merge);
                  graph.from(both).toFanIn(merge);
                  return FlowShape.of(both.in(), merge.out());
                })));
  }

  @Test
  void noBranchStarvesAnother() {
    for (Flow<Integer, Integer, ?> busy : busyFlows()) {
      for (Source<Integer, ?> both : beside(busy)) {
        var before = both.takeWhile(n -> n == 0).runWith(Sink.count(), materializer);
        assertThat(await(before)).as(both.toMermaid()).isLessThanOrEqualTo(2 * LONGEST_RUN);
      }
    }
  }

  @Test
  void aBranchThatEmitsNothingGetsOneSliceAtATime() {
    var rejecting = Source.repeat(0).filter(n -> busyElements++ < 0);
    assertThat(run(rejecting.merge(Source.range(1, 1_000)).take(1_000))).hasSize(1_000);
    assertThat(busyElements).isLessThan(1_000 * 4 * SLICE);
  }

  @Test
  void aKillSwitchIsHeardWithinASliceWhateverCameBefore() {
    for (Flow<Integer, Integer, ?> busy : busyFlows()) {
      for (int quickElements : List.of(1, 17, 300, 5_001)) {
        SharedKillSwitch kill = KillSwitches.shared("kill");
        busyElements = 0;
        Source<Integer, ?> source =
            Source.single(0)
                .via(busy)
                .filter(
                    n -> {
                      if (++busyElements == quickElements) {
                        kill.shutdown();
                      }
                      return false;
                    });
        assertThat(run(source.via(kill.<Integer>flow()))).isEmpty();
        assertThat(busyElements - quickElements).as(source.toMermaid()).isBetween(0, SLICE);
      }
    }
  }
}
