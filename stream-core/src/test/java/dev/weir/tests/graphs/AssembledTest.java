package dev.weir.tests.graphs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.stream.BidiFlow;
import dev.weir.stream.Broadcast;
import dev.weir.stream.Concat;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Merge;
import dev.weir.stream.Partition;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.Accounting;
import dev.weir.tests.support.StreamTest;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

class AssembledTest extends StreamTest {
  private final List<Source<Integer, NotUsed>> sources =
      List.of(Source.range(1, 2), Source.range(11, 13), Source.range(21, 22));

  @Test
  void combinesSources() {
    assertThat(
            run(
                Source.combine(
                    sources.get(0),
                    sources.get(1),
                    sources.subList(2, 3),
                    n -> Concat.<Integer>create(n))))
        .containsExactly(1, 2, 11, 12, 13, 21, 22);
    var a = sources.get(0).mapMaterializedValue(none -> "a");
    var b = sources.get(1).mapMaterializedValue(none -> "b");
    assertThat(
            Source.combineMat(a, b, n -> Merge.<Integer>create(n), String::concat)
                .to(Sink.ignore())
                .run(materializer))
        .isEqualTo("ab");
    assertThat(
            Source.combine(List.of(a, b), n -> Merge.<Integer>create(n))
                .to(Sink.ignore())
                .run(materializer))
        .containsExactly("a", "b");
    assertThatThrownBy(() -> Source.combine(sources, n -> Merge.<Integer>create(2)))
        .hasMessageContaining("each of 3 streams");
  }

  @Test
  void zipsAndMergesLists() {
    assertThat(run(Source.zipN(sources))).containsExactly(List.of(1, 11, 21), List.of(2, 12, 22));
    assertThat(run(Source.zipWithN(row -> row.get(2) - row.get(0), sources)))
        .containsExactly(20, 20);
    assertThat(run(Source.zipN(List.of()))).isEmpty();
    assertThat(
            run(
                Source.mergePrioritizedN(
                    List.of(Pair.create(sources.get(0), 1), Pair.create(sources.get(2), 5)),
                    false)))
        .containsExactlyInAnyOrder(1, 2, 21, 22);
  }

  @Test
  void combinesSinks() {
    Sink<Integer, CompletionStage<List<Integer>>> seq = Sink.seq();
    var halves =
        Source.range(1, 4)
            .runWith(
                Sink.combine(List.of(seq, seq), n -> Partition.<Integer>create(n, x -> x % 2)),
                materializer);
    assertThat(halves.stream().map(this::await)).containsExactly(List.of(2, 4), List.of(1, 3));
    var both =
        Source.range(1, 2)
            .runWith(
                Sink.combineMat(
                    seq, Sink.<Integer>head(), n -> Broadcast.<Integer>create(n), Keep.both()),
                materializer);
    assertThat(await(both.first())).containsExactly(1, 2);
    assertThat(await(both.second())).isEqualTo(1);
    assertThat(log.failures()).isEmpty();
    Source.<Integer>failed(boom)
        .runWith(
            Sink.combine(seq, seq, List.of(seq), n -> Broadcast.<Integer>create(n)), materializer);
    simulation.runUntilIdle();
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void optionalViaKeepsTheOrderAroundASynchronousFlow() {
    List<Optional<Integer>> input =
        List.of(Optional.of(1), Optional.empty(), Optional.of(3), Optional.empty());
    var text = Flow.<Integer>create().map(n -> n * 2).map(n -> n + 1).map(String::valueOf);
    assertThat(run(Source.optionalVia(Source.from(input), text, Keep.none())))
        .containsExactly(Optional.of("3"), Optional.empty(), Optional.of("7"), Optional.empty());
    assertThat(
            run(
                Source.from(input)
                    .via(Flow.optionalVia(Flow.<Optional<Integer>>create(), text, Keep.none()))))
        .isEqualTo(run(Source.optionalVia(Source.from(input), text, Keep.none())));
    Accounting.check(
        mode,
        60,
        a ->
            Source.optionalVia(
                a.source().mapConcat(n -> List.of(Optional.of(n), Optional.<Integer>empty())),
                Flow.<Integer>create().take(9),
                Keep.none()));
  }

  @Test
  void joinsFlowsInARing() {
    var counter =
        Flow.<Integer>create()
            .mergePreferred(Source.single(0), true, false)
            .take(4)
            .alsoToMat(Sink.<Integer>seq(), Keep.right());
    assertThat(await(counter.join(Flow.<Integer>create().map(n -> n + 1)).run(materializer)))
        .containsExactly(0, 1, 2, 3);
  }

  @Test
  void joinsAFlowToABidi() {
    BidiFlow<Integer, String, String, Integer, NotUsed> codec =
        BidiFlow.fromFunctions(Integer::toBinaryString, s -> Integer.parseInt(s, 2));
    assertThat(run(Source.single("11").via(Flow.<Integer>create().map(n -> n + 1).join(codec))))
        .containsExactly("100");
  }
}
