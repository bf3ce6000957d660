package dev.weir.examples.soak;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMillis;

import dev.weir.DelayOverflowStrategy;
import dev.weir.examples.soak.Ledger.Token;
import dev.weir.stage.Materializer;
import dev.weir.stream.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;

/** Timers that fire, and timers that are cancelled an hour early. */
final class Timers extends Load {
  Timers(Materializer materializer) {
    super("timers", materializer);
    runEndless(Timers::timed);
  }

  private static Source<Token, ?> timed(Source<Token, ?> tokens) {
    return tokens
        .delay(ofMillis(1), DelayOverflowStrategy.backpressure())
        .groupedWithin(50, ofMillis(2))
        .idleTimeout(ofHours(1))
        .mapConcat(group -> group);
  }

  @Override
  void round() throws Exception {
    List<CompletionStage<?>> ends = new ArrayList<>();
    for (int i = 0; i < 10; i++) {
      Source<Token, ?> ticks =
          Source.tick(ofMillis(1), ofMillis(1), ledger).map(Ledger::issue).take(upTo(10));
      ends.add(deliver(ticks.completionTimeout(ofHours(1))));
      ends.add(deliver(timed(ledger.tokens()).takeWithin(ofMillis(upTo(20)))));
    }
    awaitAll(ends);
  }
}
