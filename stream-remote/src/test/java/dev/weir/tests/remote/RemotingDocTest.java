package dev.weir.tests.remote;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.AskPattern;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.testkit.TestProbe;
import dev.weir.remote.Codecs;
import dev.weir.remote.Node;
import dev.weir.remote.NodeSettings;
import dev.weir.remote.SimulatedNetwork;
import dev.weir.runtime.ActorRef;
import dev.weir.testkit.Simulation;
import java.time.Duration;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

/** The programs of docs/remoting.md. */
class RemotingDocTest {
  record Greet(String name, ActorRef<String> replyTo) {}

  Codecs codecs =
      Codecs.builtIn()
          .with(
              "greet",
              Greet.class,
              (greet, out) -> {
                out.writeString(greet.name());
                out.writeRef(greet.replyTo());
              },
              in -> new Greet(in.readString(), in.readRef()));

  Behavior<Greet> greeter =
      Behaviors.receiveMessageWithSame(greet -> greet.replyTo().tell("Hello, " + greet.name()));

  @Test
  void twoNodes() {
    NodeSettings settings = NodeSettings.create("greetings").withCodecs(codecs);
    Duration timeout = Duration.ofSeconds(30);

    ActorSystem<Greet> server = ActorSystem.create(greeter, "server");
    Node first = Node.join(server, settings);
    String text = first.toText(server);

    ActorSystem<Void> client = ActorSystem.create(Behaviors.empty(), "client");
    Node second = Node.join(client, settings.withSeeds(first.self().address()));
    second.awaitMembers(2, timeout).toCompletableFuture().join();

    ActorRef<Greet> remote = second.resolve(text);
    CompletionStage<String> answer =
        AskPattern.ask(remote, replyTo -> new Greet("Ada", replyTo), timeout, client.scheduler());

    try (server;
        client;
        first;
        second) {
      assertThat(answer.toCompletableFuture().join()).isEqualTo("Hello, Ada");
    }
  }

  @Test
  void inASimulation() {
    Simulation.explore(
        20,
        simulation -> {
          SimulatedNetwork network = SimulatedNetwork.create(simulation);
          Node a = network.join("a", codecs);
          Node b = network.join("b", codecs);
          simulation.await(a.awaitMembers(2, Duration.ofSeconds(1)));
          ActorRef<Greet> remote = a.resolve(b.toText(b.system().systemActorOf(greeter)));

          network.partition(b);
          TestProbe.create(a.system()).expectTerminated(remote, Duration.ofSeconds(11));
        });
  }
}
