package dev.weir.examples.soak;

import dev.weir.NotUsed;
import dev.weir.examples.soak.Ledger.Token;
import dev.weir.hubs.MergeHub;
import dev.weir.hubs.PartitionHub;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.KillSwitches;
import dev.weir.stream.SharedKillSwitch;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;

/** Two hubs that last for the whole soak, with producers and consumers that come, go and fail. */
final class MergeAndPartition extends Load {
  private final Sink<Token, NotUsed> entrance;
  private final Source<Token, NotUsed> exit;

  MergeAndPartition(Materializer materializer) {
    super("merge and partition", materializer);
    var hubs =
        MergeHub.of(Token.class)
            .toMat(
                PartitionHub.of(Token.class, (size, token) -> (int) (token.number() % size), 1),
                Keep.both())
            .run(materializer);
    entrance = hubs.first();
    exit = hubs.second();
  }

  @Override
  void round() throws Exception {
    SharedKillSwitch leave = KillSwitches.shared("producers");
    List<CompletionStage<?>> producers = new ArrayList<>();
    List<CompletionStage<?>> consumers = new ArrayList<>();
    producers.add(produce(ledger.tokens(), leave));
    for (int i = 0; i < 4; i++) {
      producers.add(produce(ledger.tokens().map(t -> failOnceIn(200, t)), leave));
      consumers.add(deliver(exit.take(upTo(500)).map(t -> failOnceIn(1000, t))));
    }
    awaitAll(consumers);
    leave.shutdown();
    awaitAll(producers);
  }

  private CompletionStage<?> produce(Source<Token, ?> tokens, SharedKillSwitch leave) {
    return tokens
        .via(leave.<Token>flow())
        .watchTermination(Keep.right())
        .to(entrance)
        .run(materializer);
  }
}
