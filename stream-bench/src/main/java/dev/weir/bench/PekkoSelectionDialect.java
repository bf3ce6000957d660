package dev.weir.bench;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.pekko.NotUsed;
import org.apache.pekko.stream.Materializer;
import org.apache.pekko.stream.javadsl.AsPublisher;
import org.apache.pekko.stream.javadsl.BroadcastHub;
import org.apache.pekko.stream.javadsl.Sink;
import org.apache.pekko.stream.javadsl.Source;

/** Pekko's side of {@link WeirSelectionDialect}: the nearest that a user writes in a few lines. */
final class PekkoSelectionDialect {
  private PekkoSelectionDialect() {}

  /** A timer for each element would wait out the last one, so this reads the clock instead. */
  static Source<Integer, ?> debounce(Source<Integer, NotUsed> source, Duration quiet) {
    record Stamped(int number, long time) {}
    return source
        .map(n -> new Stamped(n, System.nanoTime()))
        .concat(Source.single(new Stamped(0, System.nanoTime() + 2 * quiet.toNanos())))
        .sliding(2, 1)
        .filter(pair -> pair.get(1).time - pair.get(0).time >= quiet.toNanos())
        .map(pair -> pair.get(0).number);
  }

  static Source<Integer, ?> sample(Source<Integer, NotUsed> source, Duration period) {
    return source.groupedWithin(Integer.MAX_VALUE, period).map(all -> all.get(all.size() - 1));
  }

  static Source<Integer, ?> distinct(Source<Integer, NotUsed> source, int maxKeys) {
    return distinctBy(source, maxKeys, n -> n);
  }

  static Source<Integer, ?> distinctBy(
      Source<Integer, NotUsed> source, int maxKeys, UnaryOperator<Integer> key) {
    return source.<Integer>statefulMapConcat(
        () -> {
          Set<Integer> seen = new LinkedHashSet<>();
          return n -> {
            boolean fresh = seen.add(key.apply(n));
            if (seen.size() > maxKeys) {
              seen.remove(seen.iterator().next());
            }
            return fresh ? List.of(n) : List.of();
          };
        });
  }

  static Source<Integer, ?> plusLatestOne(Source<Integer, NotUsed> source) {
    Source<Integer, NotUsed> other = Source.single(1).concat(Source.<Integer>never());
    return source.zipWith(other.expand(n -> Stream.generate(() -> n).iterator()), Integer::sum);
  }

  static Source<Integer, ?> untilNever(Source<Integer, NotUsed> source) {
    return source
        .map(Optional::of)
        .merge(Source.<Optional<Integer>>never(), true)
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow);
  }

  static Source<Integer, ?> peek(Source<Integer, NotUsed> source) {
    return source.map(n -> n);
  }

  static Source<Integer, ?> share(Source<Integer, NotUsed> source) {
    return Source.fromMaterializer(
        (materializer, attributes) ->
            source.runWith(BroadcastHub.of(Integer.class, 1, 256), materializer));
  }

  static Source<Integer, ?> overPublisher(
      Source<Integer, NotUsed> source, Materializer materializer) {
    return Source.fromPublisher(
        source.runWith(Sink.<Integer>asPublisher(AsPublisher.WITHOUT_FANOUT), materializer));
  }

  static Source<Integer, ?> overFlowPublisher(
      Source<Integer, NotUsed> source, Materializer materializer) {
    return PekkoDialect.overFlowPublisher(source, materializer);
  }
}
