package dev.weir.tests.faults;

import static dev.weir.tests.faults.Run.LENGTH;
import static dev.weir.tests.faults.Run.MOMENT;
import static dev.weir.tests.faults.Trait.CUTS;
import static dev.weir.tests.faults.Trait.FAILS;
import static dev.weir.tests.faults.Trait.FORKS;
import static dev.weir.tests.faults.Trait.REPEATS;
import static dev.weir.tests.faults.Trait.SPARES;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.graph.ActorAttributes;
import dev.weir.graph.Attributes;
import dev.weir.graph.Supervision;
import dev.weir.stream.Flow;
import dev.weir.stream.FlowWithContext;
import dev.weir.stream.Keep;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** Each element has a token as its context, so that both are accounted for. */
final class ContextRows extends Rows {
  private interface WithContext
      extends BiFunction<
          FlowWithContext<Token, Token, Token, Token, NotUsed>,
          Run,
          FlowWithContext<Token, Token, ?, ?, ?>> {}

  ContextRows() {
    super("With context");
    row("map", (f, r) -> f.map(r::call));
    row("mapContext", (f, r) -> f.mapContext(r::call));
    row("filter", (f, r) -> f.filter(t -> r.call(true)));
    row("filterNot", (f, r) -> f.filterNot(t -> r.call(false)));
    row("collect", (f, r) -> f.collect(t -> Optional.of(r.call(t))));
    row("mapConcat", (f, r) -> f.mapConcat(t -> List.of(r.call(t))));
    row("mapConcat: to several", (f, r) -> f.mapConcat(t -> r.twins(t)), FORKS);
    row("mapOption", (f, r) -> f.mapOption(t -> Optional.of(r.call(t))));
    row("collectType", (f, r) -> f.collectType(Token.class));
    row("take", (f, r) -> f.take(2), CUTS);
    row("takeUntil", (f, r) -> f.takeUntil(t -> r.call(t.id == 3)), CUTS);
    row("takeWhile", (f, r) -> f.takeWhile(t -> r.call(t.id < 3), true), CUTS);
    row("takeWithin", (f, r) -> f.takeWithin(MOMENT.multipliedBy(3)), CUTS);
    row("limit", (f, r) -> f.limit(2), FAILS);
    row("limitWeighted", (f, r) -> f.limitWeighted(LENGTH, t -> r.call(1L)));
    row("dropRepeated", (f, r) -> f.dropRepeated((a, b) -> r.call(false)));
    // These leave elements out, and their contexts with them.
    row("drop", (f, r) -> f.mapContext(c -> taken(r, c)).map(r::take).drop(2));
    row(
        "dropWithin",
        (f, r) -> f.mapContext(c -> taken(r, c)).map(r::take).dropWithin(MOMENT.multipliedBy(3)));
    row(
        "dropWhile",
        (f, r) -> f.mapContext(c -> taken(r, c)).dropWhile(t -> !r.keepIf(t.id > 2, t)));
    row(
        "collectFirst",
        (f, r) ->
            f.mapContext(c -> taken(r, c))
                .collectFirst(t -> Optional.of(t).filter(same -> r.keepIf(t.id == 3, t))),
        CUTS);
    row(
        "collectWhile",
        (f, r) ->
            f.mapContext(c -> taken(r, c))
                .collectWhile(t -> Optional.of(t).filter(same -> r.keepIf(t.id < 3, t))),
        CUTS);
    row("throttle", (f, r) -> f.throttle(1, MOMENT, t -> r.call(2)));
    row(
        "log",
        (f, r) -> f.log("row", r::call).addAttributes(Attributes.createLogLevels(Level.INFO)));
    row("mapError", (f, r) -> f.mapError(e -> Optional.of(new IOException(e))));
    row("mapAsync", (f, r) -> f.mapAsync(2, r::later));
    row(
        "mapAsyncPartitioned",
        (f, r) -> f.mapAsyncPartitioned(3, t -> r.call(t.id % 3), (t, key) -> r.later(t)));
    row(
        "mapAsyncPartitionedUnordered",
        (f, r) -> f.mapAsyncPartitionedUnordered(3, t -> r.call(t.id % 3), (t, key) -> r.later(t)));
    row("mapBlocking", (f, r) -> f.mapBlocking(2, r::call));
    row("grouped", (f, r) -> f.grouped(3));
    row("sliding", (f, r) -> f.sliding(3, 1), REPEATS);
    row("alsoTo", (f, r) -> f.alsoTo(r.<Token>sink()), FORKS, SPARES);
    row("alsoToContext", (f, r) -> f.alsoToContext(r.<Token>sink()), FORKS, SPARES);
    row("wireTap", (f, r) -> f.wireTap(r.<Token>sink()), FORKS, SPARES);
    row("wireTapContext", (f, r) -> f.wireTapContext(r.<Token>sink()), FORKS, SPARES);
    row("via", (f, r) -> f.via(Flow.<Pair<Token, Token>>create().map(r::call)));
    row("unsafeDataVia", (f, r) -> f.unsafeDataVia(answering(r)));
    row(
        "unsafeOptionalDataVia",
        (f, r) ->
            FlowWithContext.unsafeOptionalDataVia(
                f.map(t -> t.id % 3 == 0 ? r.ifEven(t) : Optional.of(t)),
                answering(r),
                Keep.none()));
    without(
        "they do to the stream of pairs what they do to any",
        "fromPairs, create, asSource, asFlow, to, runWith, mapMaterializedValue, async, named,"
            + " getAttributes, withAttributes, addAttributes, toMermaid, toDot");
  }

  /** A context's number depends on how far upstream has read, so it must not show in the output. */
  private static String taken(Run run, Token context) {
    var unused = run.take(context);
    return "context";
  }

  /** It must answer each element, so it may not skip one. */
  private static Flow<Token, Token, NotUsed> answering(Run run) {
    return Flow.<Token>create()
        .<Token>mapAsync(2, run::later)
        .addAttributes(ActorAttributes.withSupervisionStrategy(Supervision.getStoppingDecider()));
  }

  private void row(String name, WithContext operator, Trait... traits) {
    flow(
        name,
        (f, r) ->
            f.map(t -> Pair.create(t, r.ledger.newToken()))
                .via(operator.apply(FlowWithContext.create(), r).asFlow()),
        traits);
  }
}
