package dev.weir.bench.io;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behaviors;
import dev.weir.remote.Node;
import dev.weir.remote.NodeSettings;
import dev.weir.remote.SourceRef;
import dev.weir.remote.StreamRefs;
import dev.weir.runtime.ActorRef;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A stream ref between two nodes. docs/stream-refs.md has the method and the figures. */
public final class StreamRefBenchmark {
  private StreamRefBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    BlockingQueue<SourceRef<Payload>> refs = new LinkedBlockingQueue<>();
    NodeSettings settings = NodeSettings.create("bench").withCodecs(Payload.CODECS);
    // Pekko's send queue must hold a whole buffer, or it drops elements.
    try (PekkoNodes pekko =
            new PekkoNodes("pekko.remote.artery.advanced.outbound-message-queue-size = 65536");
        ActorSystem<Object> sender = ActorSystem.create(Behaviors.empty(), "sender");
        ActorSystem<SourceRef<Payload>> receiver =
            ActorSystem.create(Behaviors.receiveMessageWithSame(refs::add), "receiver");
        Node first = Node.join(sender, settings);
        Node second = Node.join(receiver, settings.withSeeds(first.self().address()))) {
      first.awaitMembers(2, Duration.ofMinutes(1)).toCompletableFuture().get();
      ActorRef<SourceRef<Payload>> inbox = first.resolve(second.toText(receiver));

      int many = 1_000_000;
      Callable<CompletionStage<Long>> weir =
          () -> {
            inbox.tell(
                Source.range(1, many)
                    .map(n -> Payload.of(n))
                    .runWith(StreamRefs.sourceRef(), sender));
            return refs.take()
                .getSource()
                .runWith(Sink.fold(0L, (sum, payload) -> sum + payload.number()), receiver);
          };
      Rounds rounds = new Rounds().add("Weir", () -> rate(many, weir));
      for (int buffer : new int[] {32, 1024, 8192, 32_768}) {
        int count = buffer == 32 ? 20_000 : 100_000;
        rounds.add(
            "Pekko, buffer of " + buffer,
            () -> rate(count, () -> PekkoStreamRef.sum(pekko, count, buffer)));
      }
      rounds.print("a stream ref, thousand elements of 100 bytes a second", 5, 9);
    }
  }

  private static double rate(int count, Callable<CompletionStage<Long>> stream) throws Exception {
    long start = System.nanoTime();
    long sum = stream.call().toCompletableFuture().get(2, TimeUnit.MINUTES);
    long nanos = System.nanoTime() - start;
    if (sum != count * (count + 1L) / 2) {
      throw new IllegalStateException("The numbers up to " + count + " gave the sum " + sum);
    }
    return count * 1e6 / nanos;
  }
}
