package dev.weir.tests.graphs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.graph.Graph;
import dev.weir.stream.Source;
import dev.weir.stream.ZipLatestWith;
import dev.weir.stream.ZipWith;
import dev.weir.stream.ZipWithN;
import dev.weir.tests.support.Accounting;
import dev.weir.tests.support.StreamTest;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ZipTest extends StreamTest {
  private final Source<Integer, NotUsed> few = Source.range(1, 3);
  private final Source<Integer, NotUsed> many = Source.range(11, 15);

  @Test
  void zipEndsWithTheShorterStream() {
    assertThat(run(few.zip(many)))
        .containsExactly(Pair.create(1, 11), Pair.create(2, 12), Pair.create(3, 13));
    assertThat(run(many.zipWith(few, (a, b) -> a - b))).containsExactly(10, 10, 10);
    assertThat(run(Source.never().zip(Source.empty()))).isEmpty();
  }

  @Test
  void zipAllContinuesWithStandIns() {
    assertThat(run(Source.single("a").zipAll(Source.range(1, 2), null, 0)))
        .containsExactly(Pair.create("a", 1), Pair.create(null, 2));
    assertThat(run(few.zipAll(Source.single(9), -1, 0).map(Pair::second))).containsExactly(9, 0, 0);
  }

  @Test
  void supervisionDiscardsTheRow() {
    var zipped = few.zipWith(many.take(3), (a, b) -> failOn(2, a) + b);
    assertThat(run(zipped.withAttributes(RESUME))).containsExactly(12, 16);
    assertThat(discarded).containsExactly(2, 12);
    assertThat(failureOf(zipped)).isSameAs(boom);
    assertThat(failureOf(few.zipWith(many, (a, b) -> null)))
        .hasMessageContaining("must not be null");
  }

  @Test
  void widerZipsPassTheirArgumentsInOrder() {
    List<Pair<Graph<?, ?>, String>> zips =
        List.of(
            Pair.create(ZipWith.create3((a, b, c) -> "" + a + b + c), "012"),
            Pair.create(ZipWith.create4((a, b, c, d) -> "" + a + b + c + d), "0123"),
            Pair.create(ZipLatestWith.create3((a, b, c) -> "" + a + b + c), "012"),
            Pair.create(ZipLatestWith.create4((a, b, c, d) -> "" + a + b + c + d), "0123"),
            Pair.create(ZipWithN.create(Object::toString, 3), "[0, 1, 2]"));
    for (var zip : zips) {
      var rig = Rig.<Integer, String>of(zip.first(), materializer);
      for (int i = 0; i < rig.ins().size(); i++) {
        rig.in(i).sendNext(i);
      }
      rig.out().requestNext(zip.second());
    }
  }

  @Test
  void zipLatestRepeatsTheQuietSide() {
    var rig =
        Rig.around(ZipLatestWith.<Integer, Integer, Integer>create(Integer::sum), materializer);
    rig.in(0).sendNext(1);
    rig.in(1).sendNext(10);
    rig.out().requestNext(11);
    rig.in(1).sendNext(20);
    rig.out().requestNext(21);
    rig.in(0).sendNext(2);
    rig.in(1).sendNext(30).sendComplete();
    simulation.runUntilIdle();
    rig.out().requestNext(32).expectComplete();
    assertThat(discarded).isEmpty();
  }

  @Test
  void aPatientZipLatestWaitsForBoth() {
    assertThat(run(Source.single(100).zipLatestWith(few, false, Integer::sum)))
        .containsExactly(101, 102, 103);
    assertThat(
            run(
                Source.<Integer>empty()
                    .zipLatestWith(Source.<Integer>never(), false, Integer::sum)))
        .isEmpty();
  }

  @Test
  void zipLatestResumesWithTheOldRowAndRestartsWithout() {
    var zipped = Source.single(100).zipLatestWith(few, false, (a, b) -> a + failOn(2, b));
    assertThat(run(zipped.withAttributes(RESUME))).containsExactly(101, 103);
    assertThat(discarded).containsExactly(2);
    assertThat(run(zipped.withAttributes(RESTART))).containsExactly(101);
  }

  @Test
  void losesNothing() {
    Accounting.check(mode, 60, a -> a.source().zip(a.source()));
    Accounting.check(mode, 60, a -> a.source().zipAll(a.source(), null, null));
    Accounting.check(
        mode,
        60,
        a -> {
          Set<Object> seen = new HashSet<>();
          // Only an element's first appearance counts as its delivery.
          return a.source()
              .zipLatestWith(a.source(), (x, y) -> Stream.of(x, y).filter(seen::add).toList());
        });
  }
}
