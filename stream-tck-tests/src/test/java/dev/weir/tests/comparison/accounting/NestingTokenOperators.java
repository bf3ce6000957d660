package dev.weir.tests.comparison.accounting;

import static dev.weir.tests.comparison.Trait.ARBITRARY;
import static dev.weir.tests.comparison.Trait.CUTS;
import static dev.weir.tests.comparison.Trait.DEALS;
import static dev.weir.tests.comparison.Trait.FAILS;
import static dev.weir.tests.comparison.Trait.NESTS_FLOW;
import static dev.weir.tests.comparison.Trait.NESTS_SOURCE;
import static dev.weir.tests.comparison.Trait.SUPERVISED;
import static dev.weir.tests.comparison.Trait.WITNESSED;
import static dev.weir.tests.comparison.accounting.LinearTokenOperators.replace;
import static dev.weir.tests.comparison.accounting.LinearTokenOperators.several;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.comparison.Decider;
import dev.weir.tests.comparison.Op;
import dev.weir.tests.comparison.Planned;
import dev.weir.tests.comparison.Trait;
import dev.weir.tests.comparison.weir.Blueprints;
import dev.weir.tests.comparison.weir.Detour;
import dev.weir.tests.comparison.weir.Diamonds;
import dev.weir.tests.comparison.weir.Diamonds.Fork;
import dev.weir.tests.comparison.weir.Diamonds.Join;
import java.util.List;
import java.util.Optional;

/** The operators on tokens that take other streams, or make them. */
final class NestingTokenOperators {
  private final Catalogue all;
  private final Ledger ledger;

  NestingTokenOperators(Catalogue all) {
    this.all = all;
    this.ledger = all.ledger;
  }

  void register() {
    junctions();
    innerSources();
    lockedSources();
    substreams();
  }

  private void junctions() {
    all.add("merge", (f, op) -> f.merge(other(op)), NESTS_SOURCE);
    all.add(
        "eager merge", (f, op) -> f.mergePreferred(other(op), op.flag(), true), NESTS_SOURCE, CUTS);
    all.add(
        "concat",
        (f, op) -> op.flag() ? f.concat(other(op)) : f.prependLazy(other(op)),
        NESTS_SOURCE);
    all.add(
        "zipWith",
        (f, op) -> f.zipWith(other(op), (a, b) -> combine(op, a, b)),
        NESTS_SOURCE,
        SUPERVISED,
        CUTS);
    all.add(
        "alsoTo",
        (f, op) -> f.via(shared(op)).alsoTo(own(op).to(side(op))).via(own(op)),
        NESTS_FLOW);
    all.add(
        "divertTo",
        (f, op) -> f.divertTo(side(op), token -> op.rarely(token.value)),
        NESTS_FLOW,
        SUPERVISED);
    int pair = 0;
    for (Join join : Join.values()) {
      Trait[] traits =
          join == Join.ZIP ? new Trait[] {NESTS_FLOW, CUTS} : new Trait[] {NESTS_FLOW, DEALS};
      for (Fork fork : Fork.values()) {
        // One pair in three is enough to meet each junction, and leaves room for the others.
        if (pair++ % 3 == 0) {
          all.add(fork + " into " + join, (f, op) -> f.via(diamond(op, fork, join)), traits);
        }
      }
    }
  }

  private void innerSources() {
    all.add(
        "flatMapConcat",
        (f, op) -> f.flatMapConcat(token -> inner(op, token)),
        NESTS_SOURCE,
        SUPERVISED);
    all.add(
        "flatMapConcat in parallel",
        (f, op) -> f.flatMapConcat(op.n(), token -> inner(op, token)),
        NESTS_SOURCE,
        SUPERVISED);
    all.add(
        "flatMapMerge",
        (f, op) -> f.flatMapMerge(op.n(), token -> inner(op, token)),
        NESTS_SOURCE,
        SUPERVISED);
    all.add(
        "switchMap",
        (f, op) -> f.switchMap(token -> inner(op, token)),
        NESTS_SOURCE,
        SUPERVISED,
        ARBITRARY);
    all.add(
        "flatMapConcat of collections",
        (f, op) ->
            op.n() < 4
                ? f.flatMapConcat(token -> ready(op, token))
                : f.flatMapConcat(op.n(), token -> ready(op, token)),
        SUPERVISED);
    all.add(
        "flatMapMerge of collections",
        (f, op) -> f.flatMapMerge(op.n(), token -> ready(op, token)),
        SUPERVISED);
    all.add(
        "recoverWith",
        (f, op) -> f.recoverWithRetries(op.n(), Planned.class, () -> other(op)),
        NESTS_SOURCE);
  }

  private void lockedSources() {
    all.add(
        "flatMapConcat under a lock",
        (f, op) -> withLock(f, op).flatMapConcat(p -> p.first().source(p.second().use())),
        CUTS);
    all.add(
        "switchMap under a lock",
        (f, op) -> withLock(f, op).switchMap(p -> p.first().source(p.second().use())),
        ARBITRARY);
    all.add(
        "recoverWith under a lock",
        (f, op) ->
            f.flatMapConcat(
                token -> {
                  Lock lock = new Lock(op, ledger);
                  int from = token.use();
                  Flow<Token, Token, NotUsed> failing =
                      Blueprints.supervised(
                          Flow.<Token>create()
                              .map(
                                  inner -> {
                                    if (inner.value == from + 1) {
                                      throw new Planned("under the lock");
                                    }
                                    return inner;
                                  }),
                          Decider.STOP);
                  return lock.source(from)
                      .via(failing)
                      .recoverWithRetries(
                          1,
                          Planned.class,
                          () ->
                              Source.fromGraph(lock.source(from))
                                  .mapMaterializedValue(value -> NotUsed.getInstance()));
                }),
        FAILS);
  }

  private void substreams() {
    all.add(
        "groupBy",
        (f, op) ->
            f.groupBy(op.n(), token -> op.key(token.value))
                .via(all.flow(op.nested()))
                .mergeSubstreams(),
        NESTS_FLOW,
        SUPERVISED);
    all.add(
        "groupBy, witnessed",
        (f, op) ->
            witnessed(f, op)
                .groupBy(op.n(), token -> op.key(token.value))
                .via(substream(op))
                .mergeSubstreams(),
        NESTS_FLOW,
        SUPERVISED,
        WITNESSED);
    all.add(
        "splitWhen",
        (f, op) ->
            witnessed(f, op)
                .splitWhen(token -> splits(op, token))
                .via(substream(op))
                .mergeSubstreamsWithParallelism(op.n()),
        NESTS_FLOW,
        SUPERVISED,
        DEALS,
        WITNESSED);
    all.add(
        "splitAfter",
        (f, op) ->
            witnessed(f, op)
                .splitAfter(token -> splits(op, token))
                .via(substream(op))
                .concatSubstreams(),
        NESTS_FLOW,
        SUPERVISED,
        DEALS,
        WITNESSED);
    all.add(
        "prefixAndTail",
        (f, op) ->
            witnessed(f, op)
                .prefixAndTail(op.n() - 1)
                .flatMapConcat(
                    p -> {
                      List<Integer> prefix = p.first().stream().map(Token::use).toList();
                      return p.second()
                          .via(substream(op))
                          .prepend(Source.from(prefix).map(x -> ledger.make(op, x)));
                    }),
        NESTS_FLOW,
        ARBITRARY,
        WITNESSED);
    all.add("lazyFlow", (f, op) -> f.via(Flow.lazyFlow(() -> all.flow(op.nested()))), NESTS_FLOW);
    all.add(
        "stage: substream ports",
        (f, op) -> f.via(new Detour<>(all.flow(op.nested()), op.probe())),
        NESTS_FLOW);
  }

  private Source<Token, NotUsed> other(Op op) {
    return all.source(op.nested(), 0).mapMaterializedValue(value -> NotUsed.getInstance());
  }

  private Source<Token, ?> inner(Op op, Token token) {
    return all.source(op.nested(), replace(op, token));
  }

  /** A source whose elements exist before it runs. */
  private Source<Token, NotUsed> ready(Op op, Token token) {
    return op.flag()
        ? Source.from(several(ledger, op, token))
        : Source.single(ledger.make(op, replace(op, token)));
  }

  private Token combine(Op op, Token a, Token b) {
    return ledger.make(op, Op.digest(replace(op, a), b.use()));
  }

  private Sink<Token, NotUsed> side(Op op) {
    return all.flow(op.nested()).to(Sink.foreach(Token::use));
  }

  private Flow<Token, Token, NotUsed> diamond(Op op, Fork fork, Join join) {
    boolean copies = fork == Fork.BROADCAST || fork == Fork.UNZIP;
    Flow<Token, Token, NotUsed> nested = all.flow(op.nested());
    Flow<Token, Token, NotUsed> diamond =
        Flow.fromGraph(
            Diamonds.of(
                fork,
                copies ? own(op).via(nested) : nested,
                join,
                token -> token.value,
                (a, b) -> combine(op, a, b)));
    return copies ? shared(op).via(diamond) : diamond;
  }

  /** Goes in front of a junction that gives each element to two branches. */
  private Flow<Token, Token, NotUsed> shared(Op op) {
    return Flow.<Token>create().map(token -> ledger.make(op, token.use(), 2));
  }

  /** Starts each of those branches. */
  private Flow<Token, Token, NotUsed> own(Op op) {
    return Flow.<Token>create().map(token -> ledger.make(op, token.use()));
  }

  private Flow<Token, Pair<Lock, Token>, NotUsed> withLock(
      Flow<Token, Token, NotUsed> flow, Op op) {
    return flow.statefulMap(
        () -> new Lock(op, ledger),
        (lock, token) -> Pair.create(lock, Pair.create(lock, token)),
        lock -> Optional.empty());
  }

  private Flow<Token, Token, NotUsed> witnessed(Flow<Token, Token, NotUsed> flow, Op op) {
    return flow.via(all.witness(op).input());
  }

  private Flow<Token, Token, NotUsed> substream(Op op) {
    Flow<Token, Token, NotUsed> start = all.witness(op).substream();
    // A substream that can wait may run in another way than one that cannot.
    return (op.flag()
            ? start.mapAsync(op.n(), token -> op.sometimesLate(token.value, token))
            : start)
        .via(all.flow(op.nested()));
  }

  private boolean splits(Op op, Token token) {
    return all.witness(op).splits(op.rarely(token.value));
  }
}
