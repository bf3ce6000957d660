package dev.weir.examples.soak;

import dev.weir.examples.soak.Ledger.Token;
import dev.weir.hubs.TopicHub;
import dev.weir.hubs.TopicHubSettings;
import dev.weir.stage.Materializer;
import dev.weir.stream.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;

/** One topic and one shared source for the whole soak, whose readers come and go. */
final class Sharing extends Load {
  private final TopicHub<Long> topic =
      TopicHub.create(Long.class, TopicHubSettings.create().withReplay(1));
  private final Source<Token, ?> shared = ledger.tokens().share();
  private long published;

  Sharing(Materializer materializer) {
    super("sharing", materializer);
  }

  @Override
  void round() throws Exception {
    List<CompletionStage<?>> ends = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      ends.add(shared.take(upTo(500)).runForeach(Token::deliverToOneOfMany, materializer));
      ends.add(topic.source().take(upTo(500)).runFold(-1L, Sharing::follow, materializer));
    }
    ends.add(Source.range(0, 499).map(n -> published++).runWith(topic.sink(), materializer));
    awaitAll(ends);
  }

  private static long follow(long previous, long number) {
    if (previous >= 0 && number != previous + 1) {
      throw new IllegalStateException(number + " came after " + previous);
    }
    return number;
  }
}
