package dev.weir.tests.faults;

import static dev.weir.tests.faults.Run.AGES;
import static dev.weir.tests.faults.Trait.CUTS;
import static dev.weir.tests.faults.Trait.FORKS;
import static dev.weir.tests.faults.Trait.RACES;
import static java.util.Objects.requireNonNull;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.graph.FanInShape2;
import dev.weir.graph.FanOutShape2;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.UniformFanInShape;
import dev.weir.graph.UniformFanOutShape;
import dev.weir.stream.Balance;
import dev.weir.stream.BidiFlow;
import dev.weir.stream.Broadcast;
import dev.weir.stream.Concat;
import dev.weir.stream.Flow;
import dev.weir.stream.GraphDSL;
import dev.weir.stream.KillSwitches;
import dev.weir.stream.Merge;
import dev.weir.stream.MergeSequence;
import dev.weir.stream.Partition;
import dev.weir.stream.Unzip;
import dev.weir.stream.UnzipWith;
import dev.weir.stream.ZipWith;

final class GraphRows extends Rows {
  GraphRows() {
    super("Graphs");
    without(
        "the row of the operator with that name runs the same junction",
        "MergePreferred, MergePrioritized, MergeSorted, MergeLatest, Interleave, OrElse, Zip, ZipLatest,"
            + " ZipLatestWith, ZipN, ZipWithN, WireTap");
    flow("Broadcast, Merge", (f, r) -> diamond(r, Broadcast.create(2), Merge.create(2)), FORKS);
    flow("Balance", (f, r) -> diamond(r, Balance.create(2), Merge.create(2)));
    flow("Balance, Concat", (f, r) -> diamond(r, Balance.create(2), Concat.create(2)));
    flow(
        "Partition",
        (f, r) -> diamond(r, Partition.create(2, t -> r.call(t.id % 2)), Merge.create(2)));
    flow(
        "MergeSequence",
        (f, r) ->
            f.zipWithIndex()
                .via(
                    diamond(
                        r,
                        Partition.<Pair<Token, Long>>create(2, p -> p.first().id % 2),
                        MergeSequence.<Pair<Token, Long>>create(p -> r.call(p.second())))));
    flow(
        "Unzip",
        (f, r) ->
            f.map(t -> Pair.create(t, r.ledger.newToken()))
                .via(rezipped(r, Unzip.<Token, Token>create())));
    flow(
        "UnzipWith, ZipWith",
        (f, r) ->
            rezipped(
                r,
                UnzipWith.<Token, Token, Token>create(
                    t -> Pair.create(requireNonNull(r.call(t)), r.ledger.newToken()))));
    flow("GraphDSL: a cycle", (f, r) -> cycle(r), CUTS, RACES);
    flow(
        "BidiFlow",
        (f, r) ->
            BidiFlow.<Token, Token, Token, Token>fromFunctions(r::call, r::call)
                .atop(BidiFlow.<Token, Token>bidirectionalIdleTimeout(AGES))
                .join(f));
    flow("KillSwitches", (f, r) -> f.via(KillSwitches.<Token>single()));
    flow(
        "KillSwitches: both ways",
        (f, r) -> BidiFlow.fromGraph(KillSwitches.<Token, Token>singleBidi()).join(f.map(r::call)));
  }

  /** User code runs on one of the two branches. */
  private static <T> Flow<T, T, NotUsed> diamond(
      Run run,
      Graph<UniformFanOutShape<T, T>, NotUsed> fanOut,
      Graph<UniformFanInShape<T, T>, NotUsed> fanIn) {
    return Flow.fromGraph(
        GraphDSL.create(
            builder -> {
              UniformFanOutShape<T, T> fork = builder.add(fanOut);
              UniformFanInShape<T, T> join = builder.add(fanIn);
              builder.from(fork).via(builder.add(Flow.<T, T>fromFunction(run::call))).toFanIn(join);
              builder.from(fork).toFanIn(join);
              return FlowShape.of(fork.in(), join.out());
            }));
  }

  private static <T> Flow<T, Object, NotUsed> rezipped(
      Run run, Graph<FanOutShape2<T, Token, Token>, NotUsed> unzip) {
    return Flow.fromGraph(
        GraphDSL.create(
            builder -> {
              FanOutShape2<T, Token, Token> fork = builder.add(unzip);
              FanInShape2<Token, Token, Object> join =
                  builder.add(ZipWith.<Token, Token, Object>create(run::both));
              builder.from(fork.out0()).toInlet(join.in0());
              builder.from(fork.out1()).toInlet(join.in1());
              return FlowShape.of(fork.in(), join.out());
            }));
  }

  /** The second element goes round once. */
  private static Flow<Token, Token, NotUsed> cycle(Run run) {
    return Flow.fromGraph(
        GraphDSL.create(
            builder -> {
              UniformFanInShape<Token, Token> join = builder.add(Merge.<Token>create(2, true));
              UniformFanOutShape<Token, Token> fork =
                  builder.add(Partition.<Token>create(2, t -> t.id == 2 ? 1 : 0, true));
              Flow<Token, Token, NotUsed> back =
                  Flow.<Token, Integer>fromFunction(run::use).map(n -> run.ledger.newToken());
              builder.from(join.out()).toInlet(fork.in());
              builder.from(fork.out(1)).via(builder.add(back)).toInlet(join.in(1));
              return FlowShape.of(join.in(0), fork.out(0));
            }));
  }
}
