package dev.weir.tests.comparison.weir;

import static dev.weir.tests.comparison.Trait.CALLS;
import static dev.weir.tests.comparison.Trait.FAILS;
import static dev.weir.tests.comparison.Trait.FAILS_UNASKED;
import static dev.weir.tests.comparison.Trait.LOCKSTEP;
import static dev.weir.tests.comparison.Trait.NESTS_SOURCE;
import static dev.weir.tests.comparison.Trait.PEKKO_CALLS_MORE;
import static dev.weir.tests.comparison.Trait.READS_AHEAD;
import static dev.weir.tests.comparison.weir.Blueprints.start;
import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.weir.Pair;
import dev.weir.stream.Source;
import dev.weir.tests.comparison.Op;
import dev.weir.tests.comparison.Planned;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import reactor.core.publisher.Flux;

/** The ways to start a pipeline. */
final class Sources {
  private Sources() {}

  static void register() {
    start("from", (op, x) -> Source.from(op.items(x)), LOCKSTEP);
    start("from a deque", (op, x) -> Source.from(new ArrayDeque<>(op.items(x))));
    start(
        "fromIterator",
        (op, x) ->
            Source.fromIterator(() -> op.items(x).stream().map(op.probe()::called).iterator()),
        PEKKO_CALLS_MORE);
    start(
        "fromJavaStream",
        (op, x) ->
            Source.fromJavaStream(() -> op.items(x).stream().onClose(op.probe().open()::close)));
    start("range", (op, x) -> Source.range(x + 1, x + op.n()), LOCKSTEP);
    start("range and map", (op, x) -> Source.range(x, x + op.n()).map(op::apply), CALLS, LOCKSTEP);
    start("range with step", (op, x) -> Source.range(x + 3 * op.n(), x, -3));
    start("repeat", (op, x) -> Source.repeat(x).take(op.n()));
    // In Pekko, all runs of one cycle share their place in it.
    start(
        "cycle",
        (op, x) ->
            Source.lazySource(() -> Source.cycle(() -> List.of(x, 1, 2).iterator())).take(op.n()));
    start("iterate", (op, x) -> Source.iterate(x, op::apply).take(op.n()), PEKKO_CALLS_MORE);
    start("unfold", (op, x) -> Source.unfold(0, i -> next(op, x, i)), CALLS, LOCKSTEP);
    start(
        "unfoldAsync",
        (op, x) -> Source.unfoldAsync(0, i -> completedFuture(next(op, x, i))),
        CALLS);
    start(
        "unfoldResource",
        (op, x) ->
            Source.unfoldResource(
                () -> Pair.create(op.items(x).iterator(), op.probe().open()),
                items ->
                    items.first().hasNext()
                        ? Optional.of(op.apply(items.first().next()))
                        : Optional.<Integer>empty(),
                items -> items.second().close()),
        CALLS,
        READS_AHEAD);
    start("fromPublisher", (op, x) -> Source.fromPublisher(Flux.fromIterable(op.items(x))));
    start("lazySource", (op, x) -> Source.lazySource(() -> Source.from(op.items(x))));
    start(
        "lazySource of a pipeline",
        (op, x) -> Source.lazySource(() -> Blueprints.source(op.nested(), op.probe().called(x))),
        NESTS_SOURCE);
    start(
        "lazyCompletionStageSource",
        (op, x) ->
            Source.lazyCompletionStageSource(
                () -> op.sometimesLate(x, Blueprints.source(op.nested(), x))),
        NESTS_SOURCE,
        READS_AHEAD);
    start(
        "zipN",
        (op, x) ->
            Source.<Integer>zipN(
                    List.of(Source.from(op.items(x)), Source.range(0, 30), Source.repeat(x)))
                .map(Op::digest));
    start("one or none", Sources::oneOrNone);
    start(
        "failed",
        (op, x) ->
            op.flag()
                ? Source.failed(new Planned("failed"))
                : Source.from(op.items(x))
                    .concatLazy(
                        Source.lazySingle(
                            () -> {
                              throw new Planned("lazySingle");
                            })),
        FAILS,
        FAILS_UNASKED);
  }

  private static Source<Integer, ?> oneOrNone(Op op, int x) {
    return switch ((op.salt() + x) % 5) {
      case 0 -> Source.<Integer>empty();
      case 1 -> Source.lazySingle(() -> x);
      case 2 -> Source.completionStage(completedFuture(x));
      case 3 -> Source.fromOption(Optional.of(x));
      default -> Source.single(x);
    };
  }

  private static Optional<Pair<Integer, Integer>> next(Op op, int from, int index) {
    return index < op.n()
        ? Optional.of(Pair.create(index + 1, op.apply(from + index)))
        : Optional.empty();
  }
}
