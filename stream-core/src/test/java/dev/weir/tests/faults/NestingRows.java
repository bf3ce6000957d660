package dev.weir.tests.faults;

import static dev.weir.tests.faults.Trait.CUTS;
import static dev.weir.tests.faults.Trait.DROPS;
import static dev.weir.tests.faults.Trait.FAILS;
import static dev.weir.tests.faults.Trait.FORKS;
import static dev.weir.tests.faults.Trait.RACES;
import static dev.weir.tests.faults.Trait.RECOVERS;
import static dev.weir.tests.faults.Trait.REPEATS;
import static dev.weir.tests.faults.Trait.SPARES;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.io.IOException;
import java.util.List;

/** The operators on a source or a flow that take other streams, or make them. */
final class NestingRows extends Rows {
  NestingRows() {
    super("On a source or a flow");
    combine();
    zip();
    branch();
    innerStreams();
    substreams();
  }

  private void combine() {
    flow("concat", (f, r) -> f.concat(r.source(2)));
    flow("concatLazy", (f, r) -> f.concatLazy(r.source(2)));
    flow("concatAllLazy", NestingRows::concatAllLazy);
    flow("prepend", (f, r) -> f.prepend(r.source(2)));
    flow("prependLazy", (f, r) -> f.prependLazy(r.source(2)));
    flow("orElse", (f, r) -> f.orElse(r.source(2)), CUTS);
    flow("orElse: after nothing", (f, r) -> f.filter(t -> r.keepIf(false, t)).orElse(r.source(2)));
    flow("interleave", (f, r) -> f.interleave(r.source(2), 2));
    flow(
        "interleaveAll",
        (f, r) -> f.interleaveAll(List.of(r.source(2), r.source(3)), 1, true),
        CUTS,
        RACES);
    flow("merge", (f, r) -> f.merge(r.source(2)));
    flow("mergeAll", (f, r) -> f.mergeAll(List.of(r.source(2), r.source(3)), true), CUTS, RACES);
    flow("mergePreferred", (f, r) -> f.mergePreferred(r.source(2), true, false));
    flow(
        "mergePreferred: eager", (f, r) -> f.mergePreferred(r.source(2), false, true), CUTS, RACES);
    flow("mergePrioritized", (f, r) -> f.mergePrioritized(r.source(2), 1, 2, false));
    flow(
        "mergePrioritized: eager",
        (f, r) -> f.mergePrioritized(r.source(2), 1, 2, true),
        CUTS,
        RACES);
    flow("mergeSorted", (f, r) -> f.mergeSorted(r.source(2), (a, b) -> r.call(a.id - b.id)));
    flow("mergeLatest", (f, r) -> f.mergeLatest(r.source(2), false), REPEATS, DROPS, RACES);
    flow("mergeLatest: eager", (f, r) -> f.mergeLatest(r.source(3), true), REPEATS, CUTS, RACES);
  }

  @SuppressWarnings("unchecked") // The array is only read.
  private static Flow<Token, ?, ?> concatAllLazy(Flow<Token, Token, NotUsed> flow, Run run) {
    return flow.concatAllLazy(run.source(1), run.source(1));
  }

  private void zip() {
    flow("zip", (f, r) -> f.zip(r.source(3)), CUTS);
    flow("zipWith", (f, r) -> f.zipWith(r.source(3), r::both), CUTS);
    flow("zipAll", (f, r) -> f.zipAll(r.source(2), null, null));
    flow(
        "withLatestFrom",
        (f, r) -> f.withLatestFrom(r.source(2).map(r::take), (t, n) -> r.call(t)),
        CUTS);
    flow(
        "takeUntilSignal",
        (f, r) -> f.takeUntilSignal(r.source(2).map(r::take).drop(1)),
        CUTS,
        RACES);
    flow("takeUntilSignal: none comes", (f, r) -> f.takeUntilSignal(Source.never()));
    flow("zipLatest", (f, r) -> f.zipLatest(r.source(3)), REPEATS, CUTS, RACES);
    flow("zipLatestWith", (f, r) -> f.zipLatestWith(r.source(2), false, r::both), REPEATS, RACES);
  }

  private void branch() {
    flow("alsoTo", (f, r) -> f.alsoTo(r.sink()), FORKS, SPARES);
    flow("alsoToAll", NestingRows::alsoToAll, REPEATS, SPARES);
    flow("divertTo", (f, r) -> f.divertTo(r.sink(), t -> r.call(t.isEven())), SPARES);
    flow("wireTap", (f, r) -> f.wireTap(r.<Token>sink()), FORKS, SPARES);
    flow("wireTap: action", (f, r) -> f.wireTap(t -> r.call(t)), SPARES);
  }

  @SuppressWarnings("unchecked") // The array is only read.
  private static Flow<Token, ?, ?> alsoToAll(Flow<Token, Token, NotUsed> flow, Run run) {
    return flow.alsoToAll(run.<Token>sink(), run.<Token>sink());
  }

  private void innerStreams() {
    flow("flatMapConcat", (f, r) -> f.flatMapConcat(t -> inner(r, t)));
    flow("flatMapConcat: in parallel", (f, r) -> f.flatMapConcat(2, t -> inner(r, t)));
    flow("flatMapConcat: of one", (f, r) -> f.flatMapConcat(t -> Source.single(r.call(t))));
    flow("flatMapMerge", (f, r) -> f.flatMapMerge(2, t -> inner(r, t)));
    flow("flatMapMerge: of lists", (f, r) -> f.flatMapMerge(2, t -> Source.from(r.twins(t))));
    flow("switchMap", (f, r) -> f.switchMap(t -> inner(r, t)), CUTS, RACES);
    flow(
        "recoverWith",
        (f, r) -> failingAtEnd(f).recoverWith(IOException.class, () -> r.call(r.source(2))));
    flow(
        "onErrorResume",
        (f, r) -> failingAtEnd(f).onErrorResume(IOException.class, e -> r.call(r.source(2))));
    flow(
        "recoverWithRetries",
        (f, r) -> f.recoverWithRetries(1, Throwable.class, () -> r.source(2)),
        RECOVERS);
    source(
        "materializeIntoSource",
        r -> r.source().materializeIntoSource(Sink.seq()).mapMaterializedValue(r::watch));
    source(
        "preMaterialize",
        r -> Source.lazySource(() -> r.source().preMaterialize(r.materializer).second()));
  }

  private static Source<Token, NotUsed> inner(Run run, Token token) {
    return run.source(run.use(token) % 3);
  }

  private void substreams() {
    flow("prefixAndTail", (f, r) -> f.prefixAndTail(2).map(p -> runTail(r, p)), SPARES);
    flow("prefixAndTail: never run", (f, r) -> f.prefixAndTail(1).map(Pair::first), FAILS, CUTS);
    flow(
        "flatMapPrefix",
        (f, r) ->
            f.flatMapPrefixMat(2, p -> passing(r, r.use(p)), (ignored, value) -> r.watch(value)));
    flow("groupBy", (f, r) -> f.groupBy(2, t -> r.call(t.isEven())).map(r::call).mergeSubstreams());
    flow(
        "groupBy: anew",
        (f, r) -> f.groupBy(2, t -> r.call(t.isEven()), true).take(1).mergeSubstreams());
    flow(
        "groupBy: closed keys",
        (f, r) -> f.groupBy(2, t -> r.call(t.isEven())).take(1).mergeSubstreams(),
        DROPS);
    flow(
        "groupBy: too many keys",
        (f, r) -> f.groupBy(2, t -> r.call(t.id)).grouped(2).mergeSubstreams(),
        FAILS);
    flow(
        "groupBy: tails",
        (f, r) ->
            f.groupBy(2, Token::isEven).prefixAndTail(1).map(p -> runTail(r, p)).mergeSubstreams(),
        SPARES);
    flow(
        "groupBy: async",
        (f, r) -> f.groupBy(2, Token::isEven).map(r::call).async().mergeSubstreams());
    flow(
        "splitWhen",
        (f, r) -> f.splitWhen(t -> r.call(t.isEven())).map(r::call).concatSubstreams());
    flow(
        "splitAfter",
        (f, r) -> f.splitAfter(t -> r.call(t.isEven())).map(r::call).async().mergeSubstreams());
    flow(
        "splitWhen: cancelled",
        (f, r) -> f.splitWhen(t -> r.call(t.id == 3)).take(1).concatSubstreams(),
        CUTS,
        RACES);
    flow(
        "splitWhen: tails",
        (f, r) ->
            f.splitWhen(t -> t.id == 3).prefixAndTail(1).map(p -> runTail(r, p)).concatSubstreams(),
        SPARES);
    flow(
        "splitAfter: tails",
        (f, r) ->
            f.splitAfter(t -> t.id == 3).prefixAndTail(1).map(p -> runTail(r, p)).mergeSubstreams(),
        SPARES);
  }

  private static Flow<Token, Token, NotUsed> passing(Run run, int ignored) {
    return Flow.fromFunction(run::call);
  }

  private static List<Token> runTail(Run run, Pair<List<Token>, Source<Token, NotUsed>> record) {
    record.second().runWith(run.sink(), run.materializer);
    return record.first();
  }
}
