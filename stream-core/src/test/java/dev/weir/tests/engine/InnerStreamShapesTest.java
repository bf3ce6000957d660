package dev.weir.tests.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Pair;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** One function may return streams of any shape, also once they are made of copies. */
class InnerStreamShapesTest {
  private static final List<UnaryOperator<Source<Integer, ?>>> OPERATORS =
      List.of(
          source -> source.map(n -> n + 1),
          source -> source.map(n -> n * 2),
          source -> source.filter(n -> n % 3 != 0),
          source -> source.take(3),
          source -> source.scan(0, Integer::sum),
          source -> source.grouped(2).mapConcat(pair -> pair),
          source -> source.named("inner"),
          source -> source.via(Flow.<Integer>create().drop(1).map(n -> -n)),
          source -> source.concat(Source.single(7)),
          source -> source.prepend(Source.range(1, 2).map(n -> n * 5)),
          source -> source.zipWith(Source.repeat(3), Integer::sum),
          source -> source.alsoTo(Sink.ignore()),
          source -> source.mapAsync(2, CompletableFuture::completedFuture),
          source -> source.flatMapConcat(n -> Source.range(n, n + 1)));

  private static final List<IntFunction<Source<Integer, ?>>> SOURCES =
      List.of(
          Source::single,
          n -> Source.empty(),
          n -> Source.range(n, n + 4),
          n -> Source.from(List.of(n, 1, 2)),
          n -> Source.from(new ArrayDeque<>(List.of(2, n))),
          n ->
              Source.unfold(
                  n, k -> k > n + 2 ? Optional.empty() : Optional.of(Pair.create(k + 1, k))));

  private static Source<Integer, ?> shape(int seed) {
    Random random = new Random(seed * 7919L);
    Source<Integer, ?> source = SOURCES.get(random.nextInt(SOURCES.size())).apply(seed);
    for (int left = random.nextInt(5); left > 0; left--) {
      source = OPERATORS.get(random.nextInt(OPERATORS.size())).apply(source);
    }
    return source;
  }

  /** The first shapes come often enough to be learnt whole; the later ones find no room. */
  @Test
  void eachGivesWhatItGivesAlone() {
    Materializer hot = Materializer.builder().specializeAfter(0).build();
    List<Integer> seeds =
        IntStream.range(0, 3_000).map(n -> n < 600 ? n / 20 : n % 400).boxed().toList();
    try {
      assertThat(Source.from(seeds).flatMapConcat(InnerStreamShapesTest::shape).toList(hot))
          .isEqualTo(seeds.stream().flatMap(seed -> shape(seed).toList().stream()).toList());
    } finally {
      hot.shutdown();
    }
  }
}
