package dev.weir.tests.comparison.accounting;

import static dev.weir.tests.comparison.Trait.ARBITRARY;
import static dev.weir.tests.comparison.Trait.CALLS;
import static dev.weir.tests.comparison.Trait.CUTS;
import static dev.weir.tests.comparison.Trait.NESTS_SOURCE;
import static dev.weir.tests.comparison.Trait.SUPERVISED;

import dev.weir.DelayOverflowStrategy;
import dev.weir.Done;
import dev.weir.OverflowStrategy;
import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.stream.Flow;
import dev.weir.stream.KillSwitches;
import dev.weir.stream.Source;
import dev.weir.tests.comparison.Op;
import dev.weir.tests.comparison.weir.Cycles;
import dev.weir.tests.comparison.weir.Relays;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;

/**
 * Sources make a token only when they are asked for it. A function that throws does so before it
 * uses its token, which the engine must then discard.
 */
final class LinearTokenOperators {
  private static final Duration MOMENT = Duration.ofMillis(1);

  private final Catalogue all;
  private final Ledger ledger;

  LinearTokenOperators(Catalogue all) {
    this.all = all;
    this.ledger = all.ledger;
  }

  void register() {
    sources();
    immediate();
    waiting();
  }

  private void sources() {
    all.start(
        "range",
        (op, x) -> Source.range(x, x + op.n()).map(y -> ledger.make(op, op.apply(y))),
        CALLS);
    all.start("fromIterator", (op, x) -> Source.fromIterator(() -> tokens(op, x)));
    all.start(
        "unfold",
        (op, x) ->
            Source.unfold(
                0,
                i ->
                    i < op.n()
                        ? Optional.of(Pair.create(i + 1, ledger.make(op, op.apply(x + i))))
                        : Optional.empty()),
        CALLS);
    all.start(
        "unfoldResource",
        (op, x) ->
            Source.unfoldResource(
                () -> Pair.create(tokens(op, x), op.probe().open()),
                open ->
                    open.first().hasNext()
                        ? Optional.of(open.first().next())
                        : Optional.<Token>empty(),
                open -> open.second().close()));
    all.start(
        "unfoldResourceAsync",
        (op, x) ->
            Source.unfoldResourceAsync(
                () -> op.sometimesLate(x, Pair.create(tokens(op, x), op.probe().open())),
                open -> {
                  Optional<Token> next =
                      open.first().hasNext() ? Optional.of(open.first().next()) : Optional.empty();
                  return op.sometimesLate(next.map(token -> token.value).orElse(x), next);
                },
                open -> {
                  open.second().close();
                  return op.sometimesLate(x, Done.getInstance());
                }));
    all.start(
        "lazySingle", (op, x) -> Source.lazySingle(() -> ledger.make(op, op.apply(x))), CALLS);
    all.start(
        "lazySource", (op, x) -> Source.lazySource(() -> all.source(op.nested(), x)), NESTS_SOURCE);
    all.start(
        "lazyCompletionStageSource",
        (op, x) ->
            Source.lazyCompletionStageSource(() -> op.sometimesLate(x, all.source(op.nested(), x))),
        NESTS_SOURCE);
    all.start(
        "feedback loop",
        (op, x) ->
            Source.lazySingle(() -> ledger.make(op, x))
                .via(
                    Cycles.loop(
                        op,
                        Relays.<Token>row(op, token -> token.value)
                            .map(token -> ledger.make(op, token.use(), 2)),
                        Flow.<Token>create().map(token -> ledger.make(op, token.use())))),
        CUTS);
  }

  private void immediate() {
    all.add("map", (f, op) -> f.map(token -> ledger.make(op, replace(op, token))), SUPERVISED);
    all.add(
        "filter", (f, op) -> f.filter(token -> keepIf(op.mostly(token.value), token)), SUPERVISED);
    all.add("mapConcat", (f, op) -> f.mapConcat(token -> several(ledger, op, token)), SUPERVISED);
    all.add("take", (f, op) -> f.take(op.salt() % (4L * op.n())), CUTS);
    all.add(
        "takeWhile",
        (f, op) -> f.takeWhile(token -> op.mostly(token.value), true),
        SUPERVISED,
        CUTS);
    all.add("grouped", (f, op) -> f.grouped(op.n()).mapConcat(group -> group));
    all.add(
        "fold",
        (f, op) ->
            f.fold(0, (sum, token) -> (sum + replace(op, token)) % 1000)
                .map(sum -> ledger.make(op, sum)),
        SUPERVISED,
        ARBITRARY);
    all.add(
        "mapWithResource",
        (f, op) ->
            f.mapWithResource(
                op.probe()::open,
                (resource, token) -> ledger.make(op, replace(op, token)),
                resource -> {
                  resource.close();
                  return Optional.<Token>empty();
                }),
        SUPERVISED);
    all.add("onErrorComplete", (f, op) -> f.onErrorComplete());
    all.add("kill switch", (f, op) -> f.via(KillSwitches.<Token>single()));
  }

  private void waiting() {
    all.add("async", (f, op) -> f.async());
    all.add(
        "async with a small buffer",
        (f, op) ->
            f.via(
                Flow.<Token>create()
                    .map(token -> token)
                    .async()
                    .addAttributes(Attributes.inputBuffer(1, 1 << (op.n() - 1)))));
    all.add("relays", (f, op) -> f.via(Relays.<Token>row(op, token -> token.value)));
    all.add("buffer", (f, op) -> f.buffer(op.n(), OverflowStrategy.backpressure()));
    all.add(
        "dropping buffer",
        (f, op) ->
            f.buffer(
                op.n(), op.flag() ? OverflowStrategy.dropHead() : OverflowStrategy.dropBuffer()),
        ARBITRARY);
    all.add("mapAsync", (f, op) -> f.mapAsync(op.n(), token -> later(op, token)), SUPERVISED);
    all.add(
        "mapAsyncUnordered",
        (f, op) -> f.mapAsyncUnordered(op.n(), token -> later(op, token)),
        SUPERVISED);
    all.add(
        "mapAsyncPartitioned",
        (f, op) ->
            f.mapAsyncPartitioned(
                op.n(), token -> token.value % 3, (token, key) -> later(op, token)),
        SUPERVISED);
    all.add("throttle", (f, op) -> f.throttle(op.n(), MOMENT));
    all.add("delay", (f, op) -> f.delay(MOMENT, DelayOverflowStrategy.backpressure()));
    all.add("groupedWithin", (f, op) -> f.groupedWithin(op.n(), MOMENT).mapConcat(group -> group));
    all.add("takeWithin", (f, op) -> f.takeWithin(MOMENT.multipliedBy(op.n())), CUTS);
  }

  /** From none to three new tokens in place of one. */
  static List<Token> several(Ledger ledger, Op op, Token token) {
    List<Integer> values = op.several(token.value);
    token.use();
    return values.stream().map(value -> ledger.make(op, value)).toList();
  }

  /** Uses the token, unless the function throws. */
  static int replace(Op op, Token token) {
    int value = op.apply(token.value);
    token.use();
    return value;
  }

  private CompletionStage<Token> later(Op op, Token token) {
    return op.sometimesLate(token.value, ledger.make(op, replace(op, token)));
  }

  private static boolean keepIf(boolean keep, Token token) {
    if (!keep) {
      token.use();
    }
    return keep;
  }

  /** A stream's own iterator would make the token in {@code hasNext}. */
  private Iterator<Token> tokens(Op op, int from) {
    Iterator<Integer> values = op.items(from).iterator();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return values.hasNext();
      }

      @Override
      public Token next() {
        return ledger.make(op, values.next());
      }
    };
  }
}
