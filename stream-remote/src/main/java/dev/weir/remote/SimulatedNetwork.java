package dev.weir.remote;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behaviors;
import dev.weir.actors.internal.Check;
import dev.weir.remote.internal.MemoryNetwork;
import dev.weir.testkit.Simulation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Joins nodes inside one {@link Simulation}, with no sockets. Messages go through the real codecs,
 * queues and limits. The seed picks each delay, when each side notices a partition, and which old
 * messages are lost or turn up late. Only the simulation's thread may call.
 */
public final class SimulatedNetwork {
  private final Simulation simulation;
  private final MemoryNetwork network;
  private final List<Node> nodes = new ArrayList<>();

  private SimulatedNetwork(Simulation simulation) {
    this.simulation = simulation;
    this.network = new MemoryNetwork(simulation);
  }

  /** A network without nodes, on which a message takes up to 5 ms. */
  public static SimulatedNetwork create(Simulation simulation) {
    return new SimulatedNetwork(Check.notNull(simulation, "simulation"));
  }

  /** Starts an actor system of this name with an empty guardian, and joins it. */
  public Node join(String name, Codecs codecs) {
    NodeSettings settings = NodeSettings.create("simulation").withCodecs(codecs);
    return join(ActorSystem.create(Behaviors.empty(), name, simulation.materializer()), settings);
  }

  /**
   * Joins a system that runs on the simulation's materializer to the nodes with the same cluster
   * name. Addresses, discovery and TLS are ignored. Contact takes a little virtual time: see {@link
   * Node#awaitMembers}.
   */
  public Node join(ActorSystem<?> system, NodeSettings settings) {
    Check.notNull(system, "system");
    NodeSettings.Values values = Check.notNull(settings, "settings").values;
    Node node = Node.start(system, settings, network.add(values.cluster, values.failureTimeout));
    nodes.add(node);
    return node;
  }

  /** From now on a message takes between nothing and {@code longest}. Order is kept. */
  public void delayUpTo(Duration longest) {
    network.delayUpTo(Check.notNegative(longest, "longest"));
  }

  /**
   * Cuts these nodes off from all others, until {@link #heal}. Each node notices on its own, after
   * between half its failure timeout and all of it. If none does, messages are only late.
   */
  public void partition(Node... side) {
    List<Long> ids = new ArrayList<>();
    for (Node node : Check.notNull(side, "side")) {
      ids.add(idOf(node));
    }
    network.partition(ids);
  }

  /** Ends every partition. Nodes that had given each other up meet again within two seconds. */
  public void heal() {
    network.heal();
  }

  /** Ends a node and its system without a word to the others, who notice as for a partition. */
  public void crash(Node node) {
    network.crash(idOf(node));
    node.endpoint.abort();
    node.system().terminate();
  }

  /**
   * Runs the simulation for {@code duration}, with partitions and heals that the seed picks, each
   * lasting up to 15 seconds. Each of {@code mayCrash} crashes in about half of the runs. The
   * network is healed at the end.
   */
  public void disturb(Duration duration, Node... mayCrash) {
    RandomGenerator random = simulation.random();
    long left = Check.positive(duration, "duration").toNanos();
    for (Node node : Check.notNull(mayCrash, "mayCrash")) {
      idOf(node);
      if (random.nextBoolean()) {
        Duration delay = Duration.ofNanos(random.nextLong(left));
        simulation.materializer().scheduler().scheduleOnce(delay, () -> crash(node));
      }
    }
    while (left > 0) {
      if (random.nextBoolean()) {
        heal();
      } else {
        partition(nodes.stream().filter(node -> random.nextBoolean()).toArray(Node[]::new));
      }
      long phase = Math.min(left, 1 + random.nextLong(Duration.ofSeconds(15).toNanos()));
      simulation.advance(Duration.ofNanos(phase));
      left -= phase;
    }
    heal();
  }

  private long idOf(Node node) {
    if (!nodes.contains(Check.notNull(node, "node"))) {
      throw new IllegalArgumentException(node.self() + " is not on this network");
    }
    return node.self().id();
  }
}
