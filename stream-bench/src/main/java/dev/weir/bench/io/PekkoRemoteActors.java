package dev.weir.bench.io;

import static dev.weir.bench.io.RemoteActorsBenchmark.TIMEOUT;

import dev.weir.bench.io.RemoteActorsBenchmark.Arrivals;
import java.util.concurrent.CompletionStage;
import java.util.function.BiConsumer;
import org.apache.pekko.actor.AbstractActor;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.Props;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.pattern.Patterns;

/**
 * Pekko's side of {@link RemoteActorsBenchmark}: actors of the second node, seen from the first.
 */
final class PekkoRemoteActors {
  private final ActorRef counter;
  private final ActorRef echo;

  PekkoRemoteActors(PekkoNodes nodes, Arrivals arrivals) {
    counter = spawn(nodes, "counter", (payload, sender) -> arrivals.onArrival(payload));
    echo = spawn(nodes, "echo", (payload, sender) -> sender.tell(payload, ActorRef.noSender()));
  }

  private static ActorRef spawn(
      PekkoNodes nodes, String name, BiConsumer<Payload, ActorRef> handler) {
    nodes.second.actorOf(Props.create(Handler.class, () -> new Handler(handler)), name);
    return nodes
        .first
        .actorSelection(Cluster.get(nodes.second).selfAddress() + "/user/" + name)
        .resolveOne(TIMEOUT)
        .toCompletableFuture()
        .join();
  }

  void tell(Payload payload) {
    counter.tell(payload, ActorRef.noSender());
  }

  CompletionStage<Object> ask(Payload payload) {
    return Patterns.ask(echo, payload, TIMEOUT);
  }

  private static final class Handler extends AbstractActor {
    private final BiConsumer<Payload, ActorRef> handler;

    Handler(BiConsumer<Payload, ActorRef> handler) {
      this.handler = handler;
    }

    @Override
    public Receive createReceive() {
      return receiveBuilder()
          .match(Payload.class, payload -> handler.accept(payload, getSender()))
          .build();
    }
  }
}
