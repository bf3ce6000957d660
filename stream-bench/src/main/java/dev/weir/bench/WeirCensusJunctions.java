package dev.weir.bench;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.graph.FanInShape2;
import dev.weir.graph.FanOutShape2;
import dev.weir.graph.Graph;
import dev.weir.graph.SourceShape;
import dev.weir.graph.UniformFanInShape;
import dev.weir.graph.UniformFanOutShape;
import dev.weir.stream.Balance;
import dev.weir.stream.BidiFlow;
import dev.weir.stream.Broadcast;
import dev.weir.stream.Concat;
import dev.weir.stream.Flow;
import dev.weir.stream.GraphDSL;
import dev.weir.stream.Interleave;
import dev.weir.stream.KillSwitches;
import dev.weir.stream.Merge;
import dev.weir.stream.MergeLatest;
import dev.weir.stream.MergePreferred;
import dev.weir.stream.MergePrioritized;
import dev.weir.stream.MergeSequence;
import dev.weir.stream.MergeSorted;
import dev.weir.stream.OrElse;
import dev.weir.stream.Partition;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.stream.Unzip;
import dev.weir.stream.UnzipWith;
import dev.weir.stream.WireTap;
import dev.weir.stream.Zip;
import dev.weir.stream.ZipLatest;
import dev.weir.stream.ZipLatestWith;
import dev.weir.stream.ZipN;
import dev.weir.stream.ZipWith;
import dev.weir.stream.ZipWithN;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** The census of what combines streams or branches them, as operators and in graphs. */
final class WeirCensusJunctions {
  private WeirCensusJunctions() {}

  static void addTo(WeirCensus census) {
    combine(census);
    branch(census);
    fanIn(census);
    fanOut(census);
  }

  @SuppressWarnings("unchecked") // Pekko's varargs are not marked as safe.
  private static void combine(WeirCensus c) {
    c.fanIn("concat", (a, b) -> a.concat(b));
    c.fanIn("concatLazy", (a, b) -> a.concatLazy(b));
    c.fanIn("concatAllLazy", (a, b) -> a.concatAllLazy(b));
    c.fanIn("prepend", (a, b) -> b.prepend(a));
    c.fanIn("prependLazy", (a, b) -> b.prependLazy(a));
    c.passing("orElse", s -> s.orElse(Source.single(1)));
    c.fanIn("interleave", (a, b) -> a.interleave(b, 10));
    c.fanIn("interleaveAll", (a, b) -> a.interleaveAll(List.of(b), 10, false));
    c.fanIn("merge", (a, b) -> a.merge(b));
    c.fanIn("mergeAll", (a, b) -> a.mergeAll(List.of(b), false));
    c.fanIn("mergePreferred", (a, b) -> a.mergePreferred(b, true, false));
    c.fanIn("mergePrioritized", (a, b) -> a.mergePrioritized(b, 1, 2, false));
    c.fanIn("mergeSorted", (a, b) -> a.mergeSorted(b, Comparator.<Integer>naturalOrder()));
    c.latest("mergeLatest", (a, b) -> a.mergeLatest(b, false), Batches::total);
    c.fanIn("zip", (a, b) -> a.zip(b), WeirCensusJunctions::both);
    c.fanIn("zipWith", (a, b) -> a.zipWith(b, Integer::sum));
    c.fanIn("zipAll", (a, b) -> a.zipAll(b, 0, 0), WeirCensusJunctions::both);
    zipLatest(c, "zipLatest", (a, b) -> a.zipLatest(b), Pair::first);
    zipLatest(c, "zipLatestWith", (a, b) -> a.zipLatestWith(b, Integer::sum), n -> n);
    c.fanIn(
        "Source.combine",
        (a, b) ->
            Source.<Integer, Integer>combine(
                a, b, List.of(), inputs -> Merge.<Integer>create(inputs)));
    c.fanIn("Source.zipN", (a, b) -> Source.<Integer>zipN(List.of(a, b)), Batches::total);
    c.fanIn(
        "Source.zipWithN",
        (a, b) -> Source.<Integer, Integer>zipWithN(Batches::total, List.of(a, b)));
    c.fanIn(
        "Source.mergePrioritizedN",
        (a, b) ->
            Source.<Integer>mergePrioritizedN(
                List.of(Pair.create(a, 1), Pair.create(b, 2)), false));
  }

  /**
   * These end with the first input that does, so the second gives a 0 and stays open. Only that the
   * last number comes out is certain.
   */
  private static <T> void zipLatest(
      WeirCensus c, String name, WeirCensus.FanIn<T> junction, Function<T, Integer> toNumber) {
    c.row(
        name,
        c.size,
        s -> junction.after(s, Source.single(0).concat(Source.never())),
        zipped -> toNumber.apply(zipped) == c.size ? c.size : 0);
  }

  @SuppressWarnings("unchecked") // Pekko's varargs are not marked as safe.
  private static void branch(WeirCensus c) {
    long evens = c.numbers().filter(n -> n % 2 == 0).asLongStream().sum();
    c.branch("alsoTo", c.total, c.total, (s, side) -> s.alsoTo(side));
    c.branch("alsoToAll", c.total, c.total, (s, side) -> s.alsoToAll(side, Sink.<Integer>ignore()));
    c.branch("divertTo", c.total - evens, evens, (s, side) -> s.divertTo(side, n -> n % 2 == 0));
    c.passing("wireTap", s -> s.wireTap(Sink.<Integer>ignore()));
    c.wrappingSink(
        "Sink.combine",
        sink ->
            Sink.<Integer, Integer>combine(
                sink,
                Sink.<Integer>ignore(),
                List.of(),
                outputs -> Broadcast.<Integer>create(outputs)));
  }

  private static void fanIn(WeirCensus c) {
    c.fanIn("Merge", (a, b) -> uniform(a, b, Merge.<Integer>create(2)));
    c.fanIn(
        "MergePreferred",
        (a, b) ->
            Source.fromGraph(
                GraphDSL.create(
                    graph -> {
                      var merge = graph.add(MergePreferred.<Integer>create(1));
                      graph.from(graph.add(a)).toInlet(merge.preferred());
                      graph.from(graph.add(b)).toInlet(merge.in(0));
                      return SourceShape.of(merge.out());
                    })));
    c.fanIn(
        "MergePrioritized",
        (a, b) -> uniform(a, b, MergePrioritized.<Integer>create(new int[] {1, 2})));
    c.fanIn(
        "MergeSorted",
        (a, b) -> paired(a, b, MergeSorted.create(Comparator.<Integer>naturalOrder())));
    c.latest(
        "MergeLatest", (a, b) -> uniform(a, b, MergeLatest.<Integer>create(2)), Batches::total);
    c.fanIn(
        "MergeSequence", (a, b) -> uniform(a, b, MergeSequence.<Integer>create(2, n -> n - 1L)));
    c.fanIn("Concat", (a, b) -> uniform(a, b, Concat.<Integer>create(2)));
    c.fanIn("Interleave", (a, b) -> uniform(a, b, Interleave.<Integer>create(2, 10)));
    c.passing("OrElse", s -> uniform(s, Source.single(1), OrElse.<Integer>create()));
    c.fanIn(
        "Zip", (a, b) -> paired(a, b, Zip.<Integer, Integer>create()), WeirCensusJunctions::both);
    c.fanIn(
        "ZipWith", (a, b) -> paired(a, b, ZipWith.<Integer, Integer, Integer>create(Integer::sum)));
    zipLatest(
        c, "ZipLatest", (a, b) -> paired(a, b, ZipLatest.<Integer, Integer>create()), Pair::first);
    zipLatest(
        c,
        "ZipLatestWith",
        (a, b) -> paired(a, b, ZipLatestWith.<Integer, Integer, Integer>create(Integer::sum)),
        n -> n);
    c.fanIn("ZipN", (a, b) -> uniform(a, b, ZipN.<Integer>create(2)), Batches::total);
    c.fanIn(
        "ZipWithN", (a, b) -> uniform(a, b, ZipWithN.<Integer, Integer>create(Batches::total, 2)));
  }

  private static void fanOut(WeirCensus c) {
    long evens = c.numbers().filter(n -> n % 2 == 0).asLongStream().sum();
    c.branch("Broadcast", c.total, c.total, (s, side) -> uniformOut(s, Broadcast.create(2), side));
    c.run(
        "Balance",
        c.total,
        () -> {
          CompletableFuture<Long> side = new CompletableFuture<>();
          return c.sumAfterSecondMap(
                  uniformOut(c.firstMap(), Balance.create(2), WeirCensus.summingInto(side)))
              + side.join();
        });
    c.branch(
        "Partition",
        evens,
        c.total - evens,
        (s, side) -> uniformOut(s, Partition.create(Integer.class, 2, n -> n % 2), side));
    c.branch(
        "Unzip",
        c.total,
        c.size,
        (s, side) ->
            pairedOut(
                Source.from(c.input).map(n -> Pair.create(n + 1, 1)),
                Unzip.<Integer, Integer>create(),
                side));
    c.branch(
        "UnzipWith",
        c.total,
        c.size,
        (s, side) -> pairedOut(s, UnzipWith.create((Integer n) -> Pair.create(n, 1)), side));
    c.passing("WireTap", s -> pairedOut(s, WireTap.<Integer>create(), Sink.ignore()));
    c.row(
        "BidiFlow",
        c.total + 5L * c.size,
        s ->
            s.via(
                BidiFlow.<Integer, Integer, Integer, Integer>fromFunctions(n -> n + 2, n -> n + 3)
                    .join(Flow.<Integer>create())));
    c.passing("KillSwitches", s -> s.via(KillSwitches.<Integer>single()));
    c.passing("KillSwitches.shared", s -> s.via(KillSwitches.shared("census").<Integer>flow()));
  }

  private static int both(Pair<Integer, Integer> pair) {
    return pair.first() + pair.second();
  }

  private static <T> Source<T, NotUsed> uniform(
      Source<Integer, NotUsed> first,
      Source<Integer, NotUsed> second,
      Graph<UniformFanInShape<Integer, T>, NotUsed> junction) {
    return Source.fromGraph(
        GraphDSL.create(
            graph -> {
              UniformFanInShape<Integer, T> ports = graph.add(junction);
              graph.from(graph.add(first)).toInlet(ports.in(0));
              graph.from(graph.add(second)).toInlet(ports.in(1));
              return SourceShape.of(ports.out());
            }));
  }

  private static <T> Source<T, NotUsed> paired(
      Source<Integer, NotUsed> first,
      Source<Integer, NotUsed> second,
      Graph<FanInShape2<Integer, Integer, T>, NotUsed> junction) {
    return Source.fromGraph(
        GraphDSL.create(
            graph -> {
              FanInShape2<Integer, Integer, T> ports = graph.add(junction);
              graph.from(graph.add(first)).toInlet(ports.in0());
              graph.from(graph.add(second)).toInlet(ports.in1());
              return SourceShape.of(ports.out());
            }));
  }

  private static Source<Integer, NotUsed> uniformOut(
      Source<Integer, NotUsed> source,
      Graph<UniformFanOutShape<Integer, Integer>, NotUsed> junction,
      Sink<Integer, ?> side) {
    return Source.fromGraph(
        GraphDSL.create(
            graph -> {
              UniformFanOutShape<Integer, Integer> ports = graph.add(junction);
              graph.from(graph.add(source)).toInlet(ports.in());
              graph.from(ports.out(1)).to(graph.add(side));
              return SourceShape.of(ports.out(0));
            }));
  }

  private static <T> Source<Integer, NotUsed> pairedOut(
      Source<T, NotUsed> source,
      Graph<FanOutShape2<T, Integer, Integer>, NotUsed> junction,
      Sink<Integer, ?> side) {
    return Source.fromGraph(
        GraphDSL.create(
            graph -> {
              FanOutShape2<T, Integer, Integer> ports = graph.add(junction);
              graph.from(graph.add(source)).toInlet(ports.in());
              graph.from(ports.out1()).to(graph.add(side));
              return SourceShape.of(ports.out0());
            }));
  }
}
