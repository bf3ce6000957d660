package dev.weir.examples.soak;

import dev.weir.NotUsed;
import dev.weir.examples.soak.Ledger.Token;
import dev.weir.hubs.BroadcastHub;
import dev.weir.stage.Materializer;
import dev.weir.stream.Source;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;

/** One hub for the whole soak. Its consumers come and go, and none may see a gap. */
final class Broadcasts extends Load {
  private final Source<Token, NotUsed> hub;

  Broadcasts(Materializer materializer) {
    super("broadcast", materializer);
    hub = ledger.tokens().runWith(BroadcastHub.of(Token.class, 64), materializer);
  }

  @Override
  void round() throws Exception {
    awaitAll(Stream.generate(this::consume).limit(8).toList());
  }

  private CompletionStage<?> consume() {
    return hub.take(upTo(1000)).runFold(-1L, Broadcasts::follow, materializer);
  }

  private static long follow(long previous, Token token) {
    token.deliverToOneOfMany();
    if (previous >= 0 && token.number() != previous + 1) {
      throw new IllegalStateException(token.number() + " came after " + previous);
    }
    return token.number();
  }
}
