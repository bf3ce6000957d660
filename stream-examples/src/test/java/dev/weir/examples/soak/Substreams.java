package dev.weir.examples.soak;

import dev.weir.examples.soak.Ledger.Token;
import dev.weir.stage.Materializer;
import dev.weir.stream.Source;
import java.util.List;

/** Substreams that open and close all the time, fused and across boundaries. */
final class Substreams extends Load {
  private static final int KEYS = 16;

  Substreams(Materializer materializer) {
    super("substreams", materializer);
    runEndless(tokens -> split(grouped(tokens)));
  }

  private static Source<Token, ?> grouped(Source<Token, ?> tokens) {
    return tokens.groupBy(KEYS, token -> token.number() % KEYS).async().mergeSubstreams();
  }

  private static Source<Token, ?> split(Source<Token, ?> tokens) {
    return tokens.splitAfter(token -> token.number() % 20 == 0).concatSubstreams();
  }

  @Override
  void round() throws Exception {
    Source<Token, ?> failing = ledger.tokens().map(token -> failOnceIn(2000, token));
    Source<Token, ?> nested =
        Source.repeat(failing)
            .flatMapMerge(4, inner -> inner.take(upTo(50)).async())
            .merge(Source.repeat(failing).flatMapConcat(inner -> inner.take(upTo(50))));
    awaitAll(
        List.of(
            deliver(grouped(failing).take(upTo(1000))),
            deliver(split(failing).take(upTo(1000))),
            deliver(nested.take(upTo(1000)))));
  }
}
