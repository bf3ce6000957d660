package dev.weir.tests.comparison.weir;

import static dev.weir.tests.comparison.Trait.CALLS;
import static dev.weir.tests.comparison.Trait.CUTS;
import static dev.weir.tests.comparison.Trait.FAILS;
import static dev.weir.tests.comparison.Trait.HOLDS;
import static dev.weir.tests.comparison.Trait.LOCKSTEP;
import static dev.weir.tests.comparison.Trait.NESTS_FLOW;
import static dev.weir.tests.comparison.Trait.NESTS_SOURCE;
import static dev.weir.tests.comparison.Trait.NO_RESTART;
import static dev.weir.tests.comparison.Trait.PEKKO_READS_AHEAD;
import static dev.weir.tests.comparison.Trait.READS_AHEAD;
import static dev.weir.tests.comparison.Trait.RECOVERS;
import static dev.weir.tests.comparison.Trait.SEES_FAILURE;
import static dev.weir.tests.comparison.Trait.SIDE_BY_SIDE;
import static dev.weir.tests.comparison.Trait.STOPS_WITH_NESTED;
import static dev.weir.tests.comparison.Trait.SUPERVISED;
import static dev.weir.tests.comparison.weir.Blueprints.add;
import static dev.weir.tests.comparison.weir.Blueprints.flow;
import static dev.weir.tests.comparison.weir.Blueprints.source;
import static dev.weir.tests.comparison.weir.LinearOperators.sorted;

import dev.weir.NotUsed;
import dev.weir.graph.FanInShape2;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.UniformFanOutShape;
import dev.weir.stream.Broadcast;
import dev.weir.stream.Flow;
import dev.weir.stream.GraphDSL;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.stream.ZipWith;
import dev.weir.tests.comparison.Decider;
import dev.weir.tests.comparison.Op;
import java.util.Comparator;
import java.util.List;

/** The operators that take other streams, or make them. */
final class NestingOperators {
  private NestingOperators() {}

  static void register() {
    junctions();
    innerSources();
    substreams();
  }

  private static void junctions() {
    add("concat", (f, op) -> f.concat(other(op)), NESTS_SOURCE, READS_AHEAD);
    add("concatLazy", (f, op) -> f.concatLazy(other(op)), NESTS_SOURCE);
    add("prepend", (f, op) -> f.prepend(other(op)), NESTS_SOURCE, READS_AHEAD);
    add("prependLazy", (f, op) -> f.prependLazy(other(op)), NESTS_SOURCE, HOLDS, PEKKO_READS_AHEAD);
    add("orElse", (f, op) -> f.orElse(other(op)), NESTS_SOURCE, CUTS);
    add("interleave", (f, op) -> f.interleave(other(op), op.n()), NESTS_SOURCE, READS_AHEAD);
    add(
        "interleaveAll",
        (f, op) -> f.interleaveAll(List.of(other(op), Source.range(1, 4)), op.n(), false),
        NESTS_SOURCE,
        READS_AHEAD);
    add(
        "mergeSorted",
        (f, op) -> f.mergeSorted(other(op), Comparator.comparing((Integer x) -> x / 50)),
        NESTS_SOURCE,
        READS_AHEAD);
    add(
        "zip",
        (f, op) -> f.zip(other(op)).map(p -> Op.digest(p.first(), p.second())),
        NESTS_SOURCE,
        READS_AHEAD,
        CUTS,
        LOCKSTEP);
    add(
        "zipWith",
        (f, op) -> f.zipWith(other(op), op::add),
        NESTS_SOURCE,
        CALLS,
        READS_AHEAD,
        CUTS,
        LOCKSTEP);
    add(
        "zipWith a longer source",
        (f, op) -> f.zipWith(Source.range(0, 2000), op::add),
        CALLS,
        READS_AHEAD,
        CUTS,
        LOCKSTEP);
    add(
        "zipWith a longer source that computes",
        (f, op) -> f.zipWith(Source.range(0, 2000).map(op::apply), (x, y) -> Op.digest(x, y)),
        CALLS,
        READS_AHEAD,
        CUTS,
        LOCKSTEP);
    add(
        "zipAll",
        (f, op) -> f.zipAll(other(op), 1, 2).map(p -> Op.digest(p.first(), p.second())),
        NESTS_SOURCE,
        READS_AHEAD);
    add("merge", (f, op) -> sorted(f.merge(other(op))), NESTS_SOURCE, READS_AHEAD);
    add(
        "mergePreferred",
        (f, op) -> sorted(f.mergePreferred(other(op), op.flag(), false)),
        NESTS_SOURCE,
        READS_AHEAD);
    add(
        "mergePrioritized",
        (f, op) -> sorted(f.mergePrioritized(other(op), op.n(), 2, false)),
        NESTS_SOURCE,
        READS_AHEAD);
    add("alsoTo", (f, op) -> f.alsoTo(Sink.<Integer>ignore()));
    add(
        "divertTo",
        (f, op) -> f.divertTo(Sink.<Integer>ignore(), op::rarely),
        SUPERVISED,
        READS_AHEAD);
    add("wireTap", (f, op) -> f.wireTap(Sink.<Integer>ignore()));
    add("Broadcast and Zip", (f, op) -> f.via(diamond(op)), READS_AHEAD);
    add("alsoTo a function", (f, op) -> f.alsoTo(Sink.<Integer>foreach(op::apply)));
    add(
        "divertTo a function",
        (f, op) -> f.divertTo(Sink.<Integer>foreach(op::apply), x -> x % 3 == 0),
        READS_AHEAD);
  }

  private static void innerSources() {
    add(
        "flatMapConcat",
        (f, op) -> f.flatMapConcat(x -> inner(op, x)),
        NESTS_SOURCE,
        SUPERVISED,
        HOLDS,
        PEKKO_READS_AHEAD);
    add(
        "flatMapConcat of lists",
        (f, op) -> f.flatMapConcat(x -> Source.from(op.several(x)).map(y -> y + 1)),
        SUPERVISED,
        HOLDS,
        PEKKO_READS_AHEAD);
    // Pekko can hang if an inner source is empty.
    add(
        "flatMapConcat in parallel",
        (f, op) -> f.flatMapConcat(op.n(), x -> inner(op, x).intersperse(1, 2, 3)),
        NESTS_SOURCE,
        SIDE_BY_SIDE,
        SUPERVISED,
        READS_AHEAD);
    add(
        "flatMapMerge",
        (f, op) -> sorted(f.flatMapMerge(op.n(), x -> inner(op, x))),
        NESTS_SOURCE,
        SIDE_BY_SIDE,
        SUPERVISED,
        READS_AHEAD);
    add(
        "recoverWithRetries",
        (f, op) -> f.recoverWithRetries(op.n(), Throwable.class, () -> Source.from(op.items(0))),
        RECOVERS);
    add(
        "onErrorResume",
        (f, op) -> f.onErrorResume(failure -> op.heard(failure, Source.from(op.items(0)))),
        RECOVERS);
    // In Pekko a fallback does not inherit the decider, so this one has its own.
    add(
        "recoverWith a source that fails",
        (f, op) ->
            f.recoverWithRetries(
                op.n() - 1,
                Throwable.class,
                () ->
                    Source.range(1, 3)
                        .via(
                            Blueprints.supervised(
                                Flow.<Integer>create().map(x -> 6 / (3 - x)), Decider.STOP))),
        SEES_FAILURE,
        FAILS);
  }

  private static void substreams() {
    add(
        "groupBy",
        (f, op) -> sorted(f.groupBy(op.n(), op::key).via(flow(op.nested())).mergeSubstreams()),
        NESTS_FLOW,
        SIDE_BY_SIDE,
        SUPERVISED,
        READS_AHEAD);
    add(
        "groupBy and fold",
        (f, op) ->
            sorted(
                f.groupBy(op.n(), op::key)
                    .via(flow(op.nested()))
                    .fold(0, (s, x) -> Op.digest(s, x))
                    .mergeSubstreams()),
        NESTS_FLOW,
        SIDE_BY_SIDE,
        SUPERVISED,
        READS_AHEAD);
    add(
        "groupBy with waiting substreams",
        (f, op) ->
            sorted(
                f.groupBy(op.n(), op::key)
                    .via(Relays.<Integer>row(op, x -> x))
                    .via(flow(op.nested()))
                    .mergeSubstreams()),
        NESTS_FLOW,
        SIDE_BY_SIDE,
        SUPERVISED,
        READS_AHEAD);
    add(
        "splitWhen, merged",
        (f, op) ->
            sorted(
                f.zipWithIndex()
                    .splitWhen(p -> p.second() > 0 && op.rarely(p.first()))
                    .map(p -> p.first())
                    .via(Relays.<Integer>row(op, x -> x))
                    .via(flow(op.nested()))
                    .mergeSubstreamsWithParallelism(op.n())),
        NESTS_FLOW,
        SIDE_BY_SIDE,
        STOPS_WITH_NESTED,
        SUPERVISED,
        NO_RESTART,
        READS_AHEAD);
    add(
        "stage: substream ports",
        (f, op) -> f.via(new Detour<>(flow(op.nested()), op.probe())),
        NESTS_FLOW,
        READS_AHEAD);
    add(
        "groupBy with a limit",
        (f, op) ->
            sorted(f.groupBy(4, op::key).scan(0, (s, x) -> Op.digest(s, x)).mergeSubstreams()),
        FAILS,
        READS_AHEAD);
    // Pekko does not ask the predicate about the first element.
    add(
        "splitWhen",
        (f, op) ->
            f.zipWithIndex()
                .splitWhen(p -> p.second() > 0 && op.rarely(p.first()))
                .map(p -> p.first())
                .via(flow(op.nested()))
                .concatSubstreams(),
        NESTS_FLOW,
        STOPS_WITH_NESTED,
        SUPERVISED,
        NO_RESTART,
        READS_AHEAD);
    // Pekko fails if a substream's first element is also its last, or makes the predicate throw.
    add(
        "splitAfter",
        (f, op) ->
            f.zipWithIndex()
                .splitAfter(p -> p.second() % 2 == 1 && op.rarely(p.first()))
                .map(p -> p.first())
                .via(flow(op.nested()))
                .concatSubstreams(),
        NESTS_FLOW,
        STOPS_WITH_NESTED,
        SUPERVISED,
        NO_RESTART,
        READS_AHEAD);
    add(
        "prefixAndTail",
        (f, op) ->
            f.prefixAndTail(op.n() - 1)
                .flatMapConcat(
                    p ->
                        p.second()
                            .map(x -> Op.digest(Op.digest(p.first()), x))
                            .via(flow(op.nested()))),
        NESTS_FLOW,
        READS_AHEAD);
    add(
        "flatMapPrefix",
        (f, op) ->
            f.flatMapPrefix(
                op.n() - 1,
                prefix ->
                    Flow.<Integer>create()
                        .map(x -> Op.digest(Op.digest(prefix), x))
                        .via(flow(op.nested()))),
        NESTS_FLOW,
        READS_AHEAD);
    add(
        "lazyFlow",
        (f, op) -> f.via(Flow.lazyFlow(() -> flow(op.nested()))),
        NESTS_FLOW,
        READS_AHEAD);
  }

  private static Source<Integer, NotUsed> other(Op op) {
    return source(op.nested(), 0);
  }

  private static Source<Integer, NotUsed> inner(Op op, int x) {
    return source(op.nested(), op.apply(x));
  }

  private static Graph<FlowShape<Integer, Integer>, NotUsed> diamond(Op op) {
    return GraphDSL.create(
        builder -> {
          UniformFanOutShape<Integer, Integer> split = builder.add(Broadcast.<Integer>create(2));
          FanInShape2<Integer, Integer, Integer> zip =
              builder.add(ZipWith.create((Integer x, Integer y) -> Op.digest(x, y)));
          builder.from(split.out(0)).toInlet(zip.in0());
          builder
              .from(split.out(1))
              .via(
                  builder.add(
                      Flow.<Integer>create().scan(0, (s, x) -> (s + x + op.salt()) % 100).drop(1)))
              .toInlet(zip.in1());
          return FlowShape.of(split.in(), zip.out());
        });
  }
}
