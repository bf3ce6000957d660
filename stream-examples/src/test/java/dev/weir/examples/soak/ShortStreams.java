package dev.weir.examples.soak;

import dev.weir.OverflowStrategy;
import dev.weir.examples.soak.Ledger.Token;
import dev.weir.stage.Materializer;
import dev.weir.stream.Source;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Hundreds of streams at a time, which complete, fail or cancel after a few elements. */
final class ShortStreams extends Load {
  ShortStreams(Materializer materializer) {
    super("short streams", materializer);
  }

  @Override
  void round() throws Exception {
    awaitAll(Stream.generate(this::anyStream).limit(200).map(this::deliver).toList());
  }

  private Source<Token, ?> anyStream() {
    Source<Token, ?> few = ledger.tokens().take(upTo(20)).map(token -> failOnceIn(50, token));
    Source<Token, ?> stream =
        switch (upTo(6)) {
          case 1 -> few.async();
          case 2 -> few.buffer(4, OverflowStrategy.dropHead());
          case 3 -> few.mapAsync(4, token -> CompletableFuture.supplyAsync(() -> token, this::run));
          case 4 -> few.merge(few.async());
          case 5 -> few.grouped(3).mapConcat(group -> group);
          default -> few;
        };
    return stream.take(upTo(20));
  }

  private void run(Runnable task) {
    materializer.dispatcher().dispatch(task);
  }
}
