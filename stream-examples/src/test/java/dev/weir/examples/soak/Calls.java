package dev.weir.examples.soak;

import static java.time.Duration.ofMillis;

import dev.weir.examples.soak.Ledger.Token;
import dev.weir.restart.CallFlow;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.GracefulStop;
import dev.weir.stream.Source;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeoutException;

/**
 * Calls that fail and are tried again, loops, and work on other threads, all cut short at random.
 */
final class Calls extends Load {
  Calls(Materializer materializer) {
    super("calls", materializer);
    runEndless(tokens -> tokens.via(retried()).mapParallel(2, token -> token));
  }

  private Flow<Token, Token, ?> retried() {
    return CallFlow.async((Token token) -> CompletableFuture.completedFuture(failOnceIn(20, token)))
        .withParallelism(16)
        .withMaxAttempts(2)
        .withBackoff(ofMillis(1), ofMillis(1), 0)
        .withTimeout(PATIENCE)
        .onGiveUp((token, cause) -> token.discard())
        .toFlow();
  }

  @Override
  void round() throws Exception {
    Source<Token, ?> loop =
        Source.emitting(
            out -> {
              while (true) {
                out.emit(ledger.issue());
              }
            });
    GracefulStop stop = GracefulStop.create();
    List<CompletionStage<?>> ends =
        List.of(
            deliver(ledger.tokens().via(retried()).take(upTo(200))),
            deliver(loop.take(upTo(100))),
            deliver(ledger.tokens().mapParallel(2, token -> token).take(upTo(500))),
            deliver(ledger.tokens().via(stop.<Token>flow()).via(retried())));
    awaitAll(ends.subList(0, 3));
    if (!stop.stop(PATIENCE)) {
      throw new TimeoutException("A graceful stop did not end");
    }
    awaitAll(ends);
  }
}
