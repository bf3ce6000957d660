package dev.weir.tests.faults;

import static dev.weir.tests.faults.Run.AGES;
import static dev.weir.tests.faults.Run.LENGTH;
import static dev.weir.tests.faults.Run.MOMENT;
import static dev.weir.tests.faults.Trait.CUTS;
import static dev.weir.tests.faults.Trait.DROPS;
import static dev.weir.tests.faults.Trait.FAILS;
import static dev.weir.tests.faults.Trait.RACES;
import static dev.weir.tests.faults.Trait.RECOVERS;
import static dev.weir.tests.faults.Trait.REPEATS;

import dev.weir.DelayOverflowStrategy;
import dev.weir.OverflowStrategy;
import dev.weir.Pair;
import dev.weir.ThrottleMode;
import dev.weir.graph.Attributes;
import dev.weir.stream.Flow;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** The operators on a source or a flow that have one input and one output. */
final class LinearRows extends Rows {
  LinearRows() {
    super("On a source or a flow");
    transform();
    select();
    aggregate();
    futures();
    time();
    rate();
    recoverAndObserve();
    without("every row uses them", "via, to, async, mapMaterializedValue, addAttributes");
    without("it is to and run", "runWith");
    without("they add no stage", "named, toMermaid, toDot, getAttributes, withAttributes");
  }

  private void transform() {
    flow("map", (f, r) -> f.map(r::call));
    flow("mapConcat", (f, r) -> f.mapConcat(t -> r.twins(t)));
    flow("mapConcat: lazy", (f, r) -> f.map(r::take).<Token>mapConcat(n -> () -> r.iterator(2)));
    flow("statefulMapConcat", (f, r) -> f.statefulMapConcat(() -> r.call(t -> List.of(r.call(t)))));
    flow(
        "statefulMap",
        (f, r) -> f.statefulMap(r::open, (s, t) -> Pair.create(s, r.call(t)), s -> last(r, s)));
    flow(
        "mapWithResource",
        (f, r) -> f.mapWithResource(r::open, (s, t) -> r.call(t), s -> last(r, s)));
    flow("intersperse", (f, r) -> f.<Object>map(t -> t).intersperse("[", ",", "]"));
    flow("zipWithIndex", (f, r) -> f.zipWithIndex());
  }

  private static Optional<Token> last(Run run, AtomicInteger resource) {
    run.close(resource, 0);
    return Optional.of(run.ledger.newToken());
  }

  private void select() {
    flow("filter", (f, r) -> f.filter(t -> r.keepIf(t.isEven(), t)));
    flow("filterNot", (f, r) -> f.filterNot(t -> !r.keepIf(t.isEven(), t)));
    flow("collect", (f, r) -> f.collect(t -> kept(r, t, t.isEven())));
    flow("mapOption", (f, r) -> f.mapOption(t -> kept(r, t, t.isEven())));
    flow("collectFirst", (f, r) -> f.collectFirst(t -> kept(r, t, t.id == 3)), CUTS);
    flow("collectWhile", (f, r) -> f.collectWhile(t -> kept(r, t, t.id < 3)), CUTS);
    flow("collectType", (f, r) -> f.map(t -> t.isEven() ? t : r.take(t)).collectType(Token.class));
    flow("take", (f, r) -> f.take(2), CUTS);
    flow("drop", (f, r) -> f.map(r::take).drop(2));
    flow("takeWhile", (f, r) -> f.takeWhile(t -> r.keepIf(t.id < 3, t)), CUTS);
    flow("takeUntil", (f, r) -> f.takeUntil(t -> r.call(t.id == 3)), CUTS);
    flow("dropWhile", (f, r) -> f.dropWhile(t -> !r.keepIf(t.id > 2, t)));
    flow("dropRepeated", (f, r) -> f.dropRepeated((a, b) -> r.call(false)));
    flow("distinct", (f, r) -> f.distinct(2));
    flow("distinctBy", (f, r) -> f.distinctBy(2, t -> r.call(t.id)));
    flow("limit", (f, r) -> f.limit(LENGTH));
    flow("limit: exceeded", (f, r) -> f.limit(2), FAILS);
    flow("limitWeighted", (f, r) -> f.limitWeighted(LENGTH, t -> r.call(1L)));
  }

  private static Optional<Token> kept(Run run, Token token, boolean keep) {
    return run.keepIf(keep, token) ? Optional.of(token) : Optional.empty();
  }

  private void aggregate() {
    flow("fold", (f, r) -> f.fold(0, (sum, t) -> sum + r.use(t)));
    flow("reduce", (f, r) -> f.reduce(r::first));
    flow(
        "foldWhile",
        (f, r) -> f.foldWhile(0, sum -> r.call(sum < 5), (sum, t) -> sum + r.use(t)),
        CUTS);
    flow("scan", (f, r) -> f.scan(0, (sum, t) -> sum + r.use(t)));
    flow("grouped", (f, r) -> f.grouped(3));
    flow("groupedWeighted", (f, r) -> f.groupedWeighted(3, t -> r.call(1L)));
    flow("groupedAdjacentBy", (f, r) -> f.groupedAdjacentBy(t -> r.call(t.id / 2)));
    flow(
        "groupedAdjacentByWeighted",
        (f, r) -> f.groupedAdjacentByWeighted(t -> r.call(t.id / 4), 2, t -> r.call(1L)));
    flow("sliding", (f, r) -> f.sliding(3, 1), REPEATS);
    flow("sliding: no overlap", (f, r) -> f.sliding(3, 3));
  }

  private void futures() {
    flow("mapAsync", (f, r) -> f.mapAsync(2, r::later));
    flow("mapAsyncUnordered", (f, r) -> f.mapAsyncUnordered(2, r::later));
    flow(
        "mapAsyncPartitioned",
        (f, r) -> f.mapAsyncPartitioned(3, t -> r.call(t.isEven()), (t, key) -> r.later(t)));
    flow(
        "mapAsyncPartitionedUnordered",
        (f, r) ->
            f.mapAsyncPartitionedUnordered(3, t -> r.call(t.isEven()), (t, key) -> r.later(t)));
    flow("mapBlocking", (f, r) -> f.mapBlocking(2, r::call));
    flow("foldAsync", (f, r) -> f.map(r::take).foldAsync(0, (sum, n) -> r.later(sum + n)));
    flow("scanAsync", (f, r) -> f.map(r::take).scanAsync(0, (sum, n) -> r.later(sum + n)));
  }

  private void time() {
    Duration awhile = MOMENT.multipliedBy(3);
    flow("delay", (f, r) -> f.delay(awhile, DelayOverflowStrategy.backpressure()));
    flow(
        "delayWith",
        (f, r) ->
            f.delayWith(() -> r.call(t -> r.call(awhile)), DelayOverflowStrategy.backpressure()));
    for (var strategy :
        List.of(
            DelayOverflowStrategy.dropTail(),
            DelayOverflowStrategy.emitEarly(),
            DelayOverflowStrategy.fail())) {
      flow(
          "delay: " + strategy,
          (f, r) -> f.delay(awhile, strategy).addAttributes(Attributes.inputBuffer(1, 2)),
          FAILS);
    }
    flow("initialDelay", (f, r) -> f.initialDelay(awhile));
    flow("takeWithin", (f, r) -> f.takeWithin(awhile), CUTS);
    flow("dropWithin", (f, r) -> f.map(r::take).dropWithin(awhile));
    flow("groupedWithin", (f, r) -> f.groupedWithin(3, awhile));
    flow("groupedWeightedWithin", (f, r) -> f.groupedWeightedWithin(5, t -> r.call(2L), awhile));
    flow(
        "aggregateWithBoundary",
        (f, r) ->
            f.<List<Object>, List<Object>>aggregateWithBoundary(
                () -> r.call(List.of()),
                (all, t) -> Pair.create(List.of(all, t), r.call(t.id == 3)),
                r::call,
                Optional.of(Pair.create(all -> r.call(true), awhile))));
    flow("debounce", (f, r) -> f.map(r::take).debounce(awhile), RACES);
    flow("sample", (f, r) -> f.map(r::take).sample(awhile), RACES);
    // Elements that come far apart are all chosen, so each must be delivered or discarded.
    flow("debounce: far apart", (f, r) -> spaced(f, awhile).debounce(MOMENT), DROPS, RACES);
    flow("sample: far apart", (f, r) -> spaced(f, awhile).sample(MOMENT), DROPS, RACES);
    flow("keepAlive", (f, r) -> f.keepAlive(MOMENT, r::make));
    flow("initialTimeout", (f, r) -> f.initialTimeout(AGES));
    flow("completionTimeout", (f, r) -> f.completionTimeout(AGES));
    flow("idleTimeout", (f, r) -> f.idleTimeout(AGES));
    flow("idleTimeout: reached", (f, r) -> f.idleTimeout(MOMENT), FAILS);
    flow("backpressureTimeout", (f, r) -> f.backpressureTimeout(AGES));
  }

  private static Flow<Token, Token, ?> spaced(Flow<Token, Token, ?> flow, Duration gap) {
    return flow.throttle(1, gap, 1, ThrottleMode.shaping());
  }

  private void rate() {
    flow("buffer", (f, r) -> f.buffer(2, OverflowStrategy.backpressure()));
    for (var strategy : DROPPING) {
      flow("buffer: " + strategy, (f, r) -> f.buffer(2, strategy), DROPS);
    }
    flow("buffer: fail", (f, r) -> f.buffer(2, OverflowStrategy.fail()), FAILS);
    flow("detach", (f, r) -> f.detach());
    flow("throttle", (f, r) -> f.throttle(1, MOMENT, t -> r.call(2)));
    flow(
        "throttle: enforcing", (f, r) -> f.throttle(1, MOMENT, 2, ThrottleMode.enforcing()), FAILS);
    flow("batch", (f, r) -> f.<Object>batch(2, r::call, r::both));
    flow("batchWeighted", (f, r) -> f.<Object>batchWeighted(2, t -> r.call(1L), r::call, r::both));
    flow("conflate", (f, r) -> f.<Object>map(t -> t).conflate(r::both));
    flow("conflateWithSeed", (f, r) -> f.<Object>conflateWithSeed(r::call, r::both));
    flow("expand", (f, r) -> f.expand(t -> List.of(r.use(t), 0).iterator()), RACES);
    flow("extrapolate", (f, r) -> f.extrapolate(t -> r.call(r.iterator(1))), RACES);
  }

  private void recoverAndObserve() {
    flow("recover", (f, r) -> failingAtEnd(f).recover(e -> Optional.of(r.make())), RECOVERS);
    flow(
        "onErrorComplete",
        (f, r) -> failingAtEnd(f).onErrorComplete(e -> r.call(e instanceof IOException)));
    flow("onErrorContinue", (f, r) -> f.map(r::call).onErrorContinue(r::call), RECOVERS);
    flow("mapError", (f, r) -> f.mapError(e -> Optional.of(new IOException(e))));
    flow(
        "log",
        (f, r) -> f.log("row", r::call).addAttributes(Attributes.createLogLevels(Level.INFO)));
    flow("peek", (f, r) -> f.peek(r::call));
    flow("doOnFirst", (f, r) -> f.doOnFirst(r::call));
    flow("doOnCancel", (f, r) -> f.doOnCancel((cause, regular) -> r.call(0)).take(2), CUTS);
    flow("watchTermination", (f, r) -> f.watchTermination((ignored, end) -> r.watch(end)));
    flow("monitor", (f, r) -> f.monitor());
  }
}
