package dev.weir.examples.soak;

import dev.weir.examples.soak.Ledger.Token;
import dev.weir.restart.RestartFlow;
import dev.weir.restart.RestartSettings;
import dev.weir.restart.RestartSource;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.List;

/** Sources and flows that fail every hundred elements or so, with elements in flight. */
final class Restarts extends Load {
  private static final RestartSettings QUICKLY =
      RestartSettings.create(Duration.ofMillis(1), Duration.ofMillis(2), 0.2)
          .withRestartOn(PlannedFailure::isBehind)
          .withMaxFailuresPerElement(100);

  Restarts(Materializer materializer) {
    super("restarts", materializer);
    runEndless(tokens -> tokens.via(RestartFlow.onFailuresWithBackoff(QUICKLY, this::unreliable)));
  }

  private Flow<Token, Token, ?> unreliable() {
    return Flow.of(Token.class).async().map(token -> failOnceIn(100, token));
  }

  @Override
  void round() throws Exception {
    Source<Token, ?> restarted =
        RestartSource.onFailuresWithBackoff(QUICKLY, () -> ledger.tokens().via(unreliable()));
    Source<Token, ?> replayed =
        ledger.tokens().via(RestartFlow.atLeastOnce(QUICKLY, 16, this::unreliable));
    awaitAll(List.of(deliver(restarted.take(upTo(1000))), deliver(replayed.take(upTo(1000)))));
  }
}
