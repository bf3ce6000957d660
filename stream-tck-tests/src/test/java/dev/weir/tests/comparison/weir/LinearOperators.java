package dev.weir.tests.comparison.weir;

import static dev.weir.tests.comparison.Trait.CALLS;
import static dev.weir.tests.comparison.Trait.CUTS;
import static dev.weir.tests.comparison.Trait.ENCLOSES;
import static dev.weir.tests.comparison.Trait.FAILS;
import static dev.weir.tests.comparison.Trait.FAILS_UNASKED;
import static dev.weir.tests.comparison.Trait.HOLDS;
import static dev.weir.tests.comparison.Trait.LOCKSTEP;
import static dev.weir.tests.comparison.Trait.MAPS_FAILURE;
import static dev.weir.tests.comparison.Trait.PEKKO_CALLS_MORE;
import static dev.weir.tests.comparison.Trait.PEKKO_READS_AHEAD;
import static dev.weir.tests.comparison.Trait.READS_AHEAD;
import static dev.weir.tests.comparison.Trait.RECOVERS;
import static dev.weir.tests.comparison.Trait.SEES_FAILURE;
import static dev.weir.tests.comparison.Trait.SUPERVISED;
import static dev.weir.tests.comparison.weir.Blueprints.add;
import static dev.weir.tests.comparison.weir.Dialect.partial;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.weir.NotUsed;
import dev.weir.OverflowStrategy;
import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.KillSwitches;
import dev.weir.tests.comparison.Op;
import dev.weir.tests.comparison.Planned;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The operators with one input and one output. */
final class LinearOperators {
  /** Timed operators take part with a time that never passes. */
  static final Duration NEVER = Duration.ofHours(10);

  private LinearOperators() {}

  static void register() {
    transforming();
    selecting();
    aggregating();
    recovering();
    decoupling();
  }

  private static void transforming() {
    add("map", (f, op) -> f.map(op::apply), SUPERVISED, LOCKSTEP);
    add("mapConcat", (f, op) -> f.mapConcat(op::several), SUPERVISED, HOLDS);
    add(
        "statefulMapConcat",
        (f, op) ->
            f.statefulMapConcat(
                () -> {
                  int[] state = {0};
                  return x -> {
                    state[0] = op.add(state[0], x);
                    return op.several(state[0]);
                  };
                }),
        SUPERVISED,
        HOLDS);
    add(
        "statefulMap",
        (f, op) ->
            f.statefulMap(
                () -> Pair.create(0, op.probe().open()),
                (s, x) -> Pair.create(Pair.create(op.add(s.first(), x), s.second()), s.first()),
                s -> {
                  s.second().close();
                  return Optional.<Integer>empty();
                }),
        SUPERVISED);
    add(
        "statefulMap with a last element",
        (f, op) -> f.statefulMap(() -> 0, (s, x) -> Pair.create(op.add(s, x), s), Optional::of),
        SUPERVISED,
        SEES_FAILURE);
    // In a flow of its own: in Pekko its boundary would also take in the operators before it.
    add(
        "mapWithResource",
        (f, op) ->
            f.via(
                Flow.<Integer>create()
                    .mapWithResource(
                        () -> Pair.create(new int[1], op.probe().open()),
                        (s, x) -> s.first()[0] = op.add(s.first()[0], x),
                        s -> {
                          s.second().close();
                          return Optional.of(s.first()[0]);
                        })),
        SUPERVISED,
        SEES_FAILURE,
        READS_AHEAD);
    add("intersperse", (f, op) -> op.flag() ? f.intersperse(7) : f.intersperse(1, 2, 3), HOLDS);
    add(
        "zipWithIndex",
        (f, op) -> f.zipWithIndex().map(p -> Op.digest(p.first(), p.second().intValue())));
    add("doOnFirst", (f, op) -> f.doOnFirst(op::apply), CALLS);
    add("log", (f, op) -> f.log("log"), LOCKSTEP);
    add("watchTermination", (f, op) -> f.watchTermination(Keep.left()), LOCKSTEP);
    add("kill switch", (f, op) -> f.via(KillSwitches.<Integer>single()), LOCKSTEP);
    add("shared kill switch", (f, op) -> f.via(KillSwitches.shared("switch").<Integer>flow()));
  }

  private static void selecting() {
    add("filter", (f, op) -> f.filter(op::mostly), SUPERVISED, PEKKO_READS_AHEAD);
    add("filterNot", (f, op) -> f.filterNot(op::rarely), SUPERVISED, PEKKO_READS_AHEAD);
    add(
        "collect",
        (f, op) -> f.collect(partial((Integer x) -> Optional.of(x).filter(op::mostly))),
        SUPERVISED,
        PEKKO_CALLS_MORE);
    add("mapOption", (f, op) -> f.mapOption(x -> Optional.of(x).filter(op::mostly)), SUPERVISED);
    add(
        "collectFirst",
        (f, op) -> f.collectFirst(partial((Integer x) -> Optional.of(x).filter(op::rarely))),
        SUPERVISED,
        CUTS);
    add(
        "collectWhile",
        (f, op) -> f.collectWhile(partial((Integer x) -> Optional.of(x).filter(op::mostly))),
        SUPERVISED,
        CUTS);
    add(
        "collectType",
        (f, op) -> f.<Object>map(x -> op.mostly(x) ? x : "other").collectType(Integer.class));
    add("take", (f, op) -> f.take(op.salt() % (8L * op.n())), CUTS, LOCKSTEP);
    add("takeWhile", (f, op) -> f.takeWhile(op::mostly, op.flag()), SUPERVISED, CUTS);
    add("takeUntil", (f, op) -> f.takeUntil(op::rarely), SUPERVISED, CUTS);
    add("drop", (f, op) -> f.drop(op.n() - 1));
    add("dropWhile", (f, op) -> f.dropWhile(x -> op.key(x) > 0), SUPERVISED);
    add("dropRepeated", (f, op) -> f.map(op::key).dropRepeated());
    add(
        "dropRepeated by",
        (f, op) -> f.dropRepeated((x, y) -> op.key(y) == x % op.n()),
        SUPERVISED);
    add("limit", (f, op) -> f.limit(8L * op.n()), FAILS);
    add("limitWeighted", (f, op) -> f.limitWeighted(40, x -> (long) op.key(x)), CALLS, FAILS);
  }

  private static void aggregating() {
    add("scan", (f, op) -> f.scan(1, op::add), SUPERVISED, HOLDS);
    add("fold", (f, op) -> f.fold(1, op::add), SUPERVISED);
    add("foldWhile", (f, op) -> f.foldWhile(1, s -> s % 8 != 0, op::add), SUPERVISED, CUTS);
    add("reduce", (f, op) -> f.reduce(op::add), SUPERVISED, FAILS, FAILS_UNASKED);
    add("scanAsync", (f, op) -> f.scanAsync(1, op::future), SUPERVISED, HOLDS);
    // Pekko fails if an empty input completes before there is demand.
    add("foldAsync", (f, op) -> f.scan(0, (s, x) -> x).foldAsync(1, op::future), SUPERVISED, HOLDS);
    add("grouped", (f, op) -> f.grouped(op.n()).map(Op::digest));
    add("sliding", (f, op) -> f.sliding(op.n(), 1 + op.salt() % 4).map(Op::digest));
    add(
        "groupedWeighted",
        (f, op) -> f.groupedWeighted(4, x -> (long) op.key(x)).map(Op::digest),
        CALLS);
    add("groupedAdjacentBy", (f, op) -> f.groupedAdjacentBy(op::key).map(Op::digest), CALLS);
    // No element is as heavy as the maximum, where the libraries differ.
    add(
        "groupedAdjacentByWeighted",
        (f, op) -> f.groupedAdjacentByWeighted(op::key, 5, x -> x % 3 * 2L).map(Op::digest),
        CALLS);
    add("groupedWithin", (f, op) -> f.groupedWithin(op.n(), NEVER).map(Op::digest), READS_AHEAD);
    add(
        "groupedWeightedWithin",
        (f, op) -> f.groupedWeightedWithin(6, x -> 1L + op.key(x), NEVER).map(Op::digest),
        CALLS,
        READS_AHEAD);
  }

  private static void recovering() {
    add(
        "recover",
        (f, op) ->
            f.recover(partial((Throwable failure) -> op.heard(failure, Optional.of(op.salt())))),
        RECOVERS,
        PEKKO_CALLS_MORE);
    add(
        "recover a class",
        (f, op) -> f.recover(Planned.class, Integer.valueOf(op.salt())),
        SEES_FAILURE);
    add("onErrorComplete", (f, op) -> f.onErrorComplete(), RECOVERS);
    add("error handler", (f, op) -> f.onErrorComplete(failure -> op.heard(failure, false)));
    add(
        "mapError",
        (f, op) ->
            f.mapError(Planned.class, failure -> new Planned("mapped " + failure.getMessage())),
        MAPS_FAILURE);
  }

  /** Where the grouping depends on timing, the groups are taken apart again. */
  private static void decoupling() {
    add("async", (f, op) -> f.async(), READS_AHEAD, ENCLOSES);
    add(
        "async with a small buffer",
        (f, op) ->
            f.via(
                Flow.<Integer>create()
                    .map(op::apply)
                    .async()
                    .addAttributes(Attributes.inputBuffer(1, 1 << (op.n() - 1)))),
        SUPERVISED,
        READS_AHEAD);
    add("buffer", (f, op) -> f.buffer(op.n(), OverflowStrategy.backpressure()), READS_AHEAD);
    add("detach", (f, op) -> f.detach(), READS_AHEAD);
    add(
        "batch",
        (f, op) -> f.batch(op.n(), x -> List.of(x), LinearOperators::plus).mapConcat(xs -> xs),
        READS_AHEAD);
    add(
        "batchWeighted",
        (f, op) ->
            f.batchWeighted(5, x -> (long) op.key(x), x -> List.of(x), LinearOperators::plus)
                .mapConcat(xs -> xs),
        READS_AHEAD,
        PEKKO_CALLS_MORE);
    add(
        "conflateWithSeed",
        (f, op) -> f.conflateWithSeed(x -> List.of(x), LinearOperators::plus).mapConcat(xs -> xs),
        READS_AHEAD);
    add(
        "mapAsync",
        (f, op) ->
            f.mapAsync(op.n(), x -> op.flag() ? op.future(0, x) : completedFuture(op.apply(x))),
        SUPERVISED,
        READS_AHEAD);
    add(
        "mapAsync with late answers",
        (f, op) -> f.mapAsync(op.n(), x -> op.sometimesLate(x, op.apply(x))),
        SUPERVISED,
        READS_AHEAD);
    add("initialDelay", (f, op) -> f.initialDelay(Duration.ofMillis(1)), READS_AHEAD);
    add(
        "mapAsync with nulls",
        (f, op) -> f.mapAsync(op.n(), x -> completedFuture(op.mostly(x) ? x : null)),
        SUPERVISED,
        READS_AHEAD);
    add(
        "mapAsyncUnordered",
        (f, op) -> sorted(f.mapAsyncUnordered(op.n(), x -> op.future(0, x))),
        SUPERVISED,
        READS_AHEAD);
    // Pekko can fail with an IndexOutOfBoundsException when it resumes.
    add(
        "mapAsyncPartitioned",
        (f, op) -> f.mapAsyncPartitioned(op.n(), x -> x % 3, (x, key) -> op.future(key, x)),
        CALLS,
        READS_AHEAD);
    add("throttle", (f, op) -> f.throttle(1_000_000, Duration.ofSeconds(1)), HOLDS);
    add(
        "timeouts",
        (f, op) ->
            f.initialTimeout(NEVER)
                .idleTimeout(NEVER)
                .completionTimeout(NEVER)
                .backpressureTimeout(NEVER));
    add("takeWithin", (f, op) -> f.takeWithin(NEVER));
    add("keepAlive", (f, op) -> f.keepAlive(NEVER, () -> 0), READS_AHEAD);
  }

  /** Makes the output of an operator that promises no order comparable. */
  static Flow<Integer, Integer, NotUsed> sorted(Flow<Integer, Integer, NotUsed> flow) {
    return flow.grouped(1_000_000).mapConcat(all -> all.stream().sorted().toList());
  }

  static <T> List<T> plus(List<T> list, T last) {
    List<T> longer = list instanceof ArrayList ? list : new ArrayList<>(list);
    longer.add(last);
    return longer;
  }
}
