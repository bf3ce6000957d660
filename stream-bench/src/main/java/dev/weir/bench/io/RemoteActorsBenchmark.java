package dev.weir.bench.io;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.AskPattern;
import dev.weir.actors.Behaviors;
import dev.weir.actors.Props;
import dev.weir.remote.Node;
import dev.weir.remote.NodeSettings;
import dev.weir.runtime.ActorRef;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;

/** Tell and ask between two nodes. docs/remoting.md has the method and the figures. */
public final class RemoteActorsBenchmark {
  static final Duration TIMEOUT = Duration.ofMinutes(1);

  private static final int BATCH = 1000;
  private static final int BATCHES_IN_FLIGHT = 20;
  private static final int ASKS = 4000;

  private RemoteActorsBenchmark() {}

  /** Counts what the receiving actor gets, and lets the sender go on. */
  static final class Arrivals {
    private final Semaphore room = new Semaphore(BATCHES_IN_FLIGHT);
    private long sent;
    private long received;

    void onArrival(Payload payload) {
      if (payload.number() != received++) {
        throw new IllegalStateException("Message " + (received - 1) + " was lost");
      }
      if (received % BATCH == 0) {
        room.release();
      }
    }

    /** Thousands of messages a second, until the last has arrived. */
    double rate(int batches, Consumer<Payload> tell) throws InterruptedException {
      long start = System.nanoTime();
      for (int batch = 0; batch < batches; batch++) {
        awaitRoom(1);
        for (int i = 0; i < BATCH; i++) {
          tell.accept(Payload.of(sent++));
        }
      }
      awaitRoom(BATCHES_IN_FLIGHT);
      room.release(BATCHES_IN_FLIGHT);
      return batches * 1e6 * BATCH / (System.nanoTime() - start);
    }

    private void awaitRoom(int batches) throws InterruptedException {
      if (!room.tryAcquire(batches, TIMEOUT.toSeconds(), TimeUnit.SECONDS)) {
        throw new IllegalStateException("Messages have stopped arriving");
      }
    }
  }

  public static void main(String[] arguments) throws Exception {
    NodeSettings settings = NodeSettings.create("bench").withCodecs(Payload.CODECS);
    Arrivals atWeir = new Arrivals();
    Arrivals atPekko = new Arrivals();
    // Pekko's send queue must hold all that is in flight, or it drops messages.
    try (PekkoNodes pekkoNodes =
            new PekkoNodes("pekko.remote.artery.advanced.outbound-message-queue-size = 65536");
        ActorSystem<Object> sender = ActorSystem.create(Behaviors.empty(), "sender");
        ActorSystem<Payload> receiver =
            ActorSystem.create(Behaviors.receiveMessageWithSame(atWeir::onArrival), "receiver");
        Node first = Node.join(sender, settings);
        Node second = Node.join(receiver, settings.withSeeds(first.self().address()))) {
      first.awaitMembers(2, TIMEOUT).toCompletableFuture().get();
      PekkoRemoteActors pekko = new PekkoRemoteActors(pekkoNodes, atPekko);
      ActorRef<Payload> counter = first.resolve(second.toText(receiver));
      ActorRef<Payload> echo = first.resolve(second.toText(spawnEcho(receiver)));

      new Rounds()
          .add("Weir", () -> atWeir.rate(500, counter::tell))
          .add("Pekko Artery", () -> atPekko.rate(100, pekko::tell))
          .print("remote tell, thousand messages of 100 bytes a second", 6, 9);
      Function<Payload, CompletionStage<?>> ask =
          payload -> AskPattern.ask(echo, replyTo -> payload, TIMEOUT, sender.scheduler());
      new Rounds()
          .add("Weir", () -> medianRate(ask))
          .add("Pekko Artery", () -> medianRate(pekko::ask))
          .print("remote ask, round trips a second at the median time of one", 10, 9);
    }
  }

  private static ActorRef<Payload> spawnEcho(ActorSystem<?> system) {
    return system.systemActorOf(
        Behaviors.receive(
            (context, payload) -> {
              context.getSender().tell(payload);
              return Behaviors.same();
            }),
        "echo",
        Props.empty());
  }

  private static double medianRate(Function<Payload, CompletionStage<?>> ask) throws Exception {
    long[] nanos = new long[ASKS];
    for (int i = 0; i < ASKS; i++) {
      long start = System.nanoTime();
      Object reply = ask.apply(Payload.of(i)).toCompletableFuture().get();
      nanos[i] = System.nanoTime() - start;
      if (((Payload) reply).number() != i) {
        throw new IllegalStateException("Ask " + i + " got the answer of another");
      }
    }
    Arrays.sort(nanos);
    return 1e9 / nanos[ASKS / 2];
  }
}
