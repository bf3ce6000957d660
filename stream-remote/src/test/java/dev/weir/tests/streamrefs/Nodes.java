package dev.weir.tests.streamrefs;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behaviors;
import dev.weir.remote.Codecs;
import dev.weir.remote.Node;
import dev.weir.remote.NodeSettings;
import dev.weir.remote.SimulatedNetwork;
import dev.weir.runtime.ActorRef;
import dev.weir.stage.Materializer;
import dev.weir.testkit.Simulation;
import dev.weir.testkit.StreamTestKit;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * The simulated nodes a, b and c. Each runs its streams on a materializer that outlives it, so that
 * a test sees how they end.
 */
final class Nodes {
  static final List<String> NAMES = List.of("a", "b", "c");
  static final Duration UNTIL_NOTICED = Duration.ofSeconds(12);

  /** Its codec throws for two texts. */
  record Fragile(String text) {
    static final String UNWRITABLE = "unwritable";
    static final String UNREADABLE = "unreadable";
  }

  /** A failure with a codec, which throws as that of {@link Fragile} does. */
  static final class OutOfStock extends RuntimeException {
    private static final long serialVersionUID = 1;

    OutOfStock(String item) {
      super(item);
    }
  }

  private static final Codecs CODECS =
      Codecs.builtIn()
          .with(
              "fragile",
              Fragile.class,
              (fragile, out) -> out.writeString(unless(Fragile.UNWRITABLE, fragile.text())),
              in -> new Fragile(unless(Fragile.UNREADABLE, in.readString())))
          .with(
              "out-of-stock",
              OutOfStock.class,
              (failure, out) -> out.writeString(unless(Fragile.UNWRITABLE, failure.getMessage())),
              in -> new OutOfStock(unless(Fragile.UNREADABLE, in.readString())));

  /** The smallest send queue, which no stream may depend on. */
  private static final NodeSettings SETTINGS =
      NodeSettings.create("test").withCodecs(CODECS).withSendQueueSize(1024);

  final SimulatedNetwork network;
  private final Simulation simulation;
  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final Map<String, Materializer> materializers = new LinkedHashMap<>();

  Nodes(Simulation simulation) {
    this.simulation = simulation;
    network = SimulatedNetwork.create(simulation);
    for (String name : NAMES) {
      var system = ActorSystem.create(Behaviors.empty(), name, simulation.materializer());
      nodes.put(name, network.join(system, SETTINGS));
      materializers.put(name, simulation.materializerBuilder().name(name).build());
    }
    nodes.values().forEach(node -> simulation.await(node.awaitMembers(3, UNTIL_NOTICED)));
  }

  private static String unless(String refused, String text) {
    if (text.equals(refused)) {
      throw new IllegalArgumentException(refused);
    }
    return text;
  }

  Materializer on(String name) {
    return materializers.get(name);
  }

  /** Sends a message from each of these nodes to the next, and returns what arrives at the last. */
  <M> M pass(M message, String... path) {
    M copy = message;
    for (int i = 1; i < path.length; i++) {
      Node to = nodes.get(path[i]);
      CompletableFuture<M> arrived = new CompletableFuture<>();
      ActorRef<M> inbox =
          to.system().systemActorOf(Behaviors.<M>receiveMessageWithSame(arrived::complete));
      nodes.get(path[i - 1]).<M>resolve(to.toText(inbox)).tell(copy);
      copy = simulation.await(arrived);
    }
    return copy;
  }

  void cutOff(String name) {
    network.partition(nodes.get(name));
  }

  void heal() {
    network.heal();
  }

  void crash(String name) {
    network.crash(nodes.get(name));
  }

  void leave(String name) {
    nodes.get(name).leave();
  }

  void assertAllStagesStopped() {
    simulation.advance(UNTIL_NOTICED);
    materializers.values().forEach(StreamTestKit::assertAllStagesStopped);
  }
}
