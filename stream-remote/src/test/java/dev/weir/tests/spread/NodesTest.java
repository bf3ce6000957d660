package dev.weir.tests.spread;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behaviors;
import dev.weir.actors.EventStream;
import dev.weir.function.Effect;
import dev.weir.remote.Codecs;
import dev.weir.remote.Node;
import dev.weir.remote.NodeSettings;
import dev.weir.remote.SimulatedNetwork;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.DeadLetter;
import dev.weir.testkit.Simulation;
import dev.weir.tests.support.CapturedLog;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Runs each test on a simulated network, whose systems all have one name, as those of one
 * application do. The property weir.seeds says how many runs an exploration makes.
 */
abstract class NodesTest {
  private static final int SEEDS = Integer.getInteger("weir.seeds", 100);

  record Unreadable() {}

  private static final Codecs CODECS =
      Codecs.builtIn()
          .with(
              "unreadable",
              Unreadable.class,
              (message, out) -> {},
              in -> {
                throw new IOException("no such version");
              });

  @RegisterExtension final CapturedLog log = new CapturedLog();

  /** Those that have not crashed. */
  final List<ActorSystem<?>> nodes = new ArrayList<>();

  final List<DeadLetter> dead = new ArrayList<>();
  Simulation simulation;
  RandomGenerator random;
  NodeSettings settings;

  private final Map<ActorSystem<?>, Node> joined = new HashMap<>();
  private SimulatedNetwork network;

  @BeforeEach
  final void open() {
    use(Simulation.create(1));
  }

  @AfterEach
  final void close() {
    List.copyOf(nodes).forEach(this::crash);
    simulation.runUntilIdle();
  }

  private void use(Simulation next) {
    simulation = next;
    random = next.random();
    network = SimulatedNetwork.create(next);
    settings = NodeSettings.create("test").withCodecs(CODECS);
    nodes.clear();
    joined.clear();
    dead.clear();
    log.clear();
  }

  /** With any delay, and in some runs a queue so small that it overflows. */
  final void explore(Effect body) {
    Simulation.explore(
        SEEDS,
        next -> {
          use(next);
          network.delayUpTo(Duration.ofMillis(random.nextInt(random.nextBoolean() ? 5 : 500)));
          if (random.nextInt(4) == 0) {
            settings = settings.withSendQueueSize(1024);
          }
          body.apply();
          close();
        });
  }

  final ActorSystem<?> start() {
    ActorSystem<?> system = ActorSystem.create(Behaviors.empty(), "app", simulation.materializer());
    ActorRef<DeadLetter> collector =
        system.systemActorOf(Behaviors.receiveMessageWithSame(dead::add));
    system.eventStream().tell(new EventStream.Subscribe<>(DeadLetter.class, collector));
    joined.put(system, network.join(system, settings));
    nodes.add(system);
    return system;
  }

  final <T> ActorRef<T> seenFrom(ActorSystem<?> viewer, ActorSystem<?> owner, ActorRef<T> ref) {
    return joined.get(viewer).resolve(joined.get(owner).toText(ref));
  }

  final void crash(ActorSystem<?> node) {
    nodes.remove(node);
    network.crash(joined.get(node));
  }

  final void isolate(ActorSystem<?> node) {
    network.partition(joined.get(node));
  }

  final void heal() {
    network.heal();
  }

  final void changeTheNetwork() {
    if (random.nextBoolean()) {
      heal();
    } else {
      isolate(anyOf(nodes));
    }
  }

  /** For no time, for about a round trip, or for about as long as a failure takes to be noticed. */
  final void pause() {
    simulation.advance(Duration.ofMillis(random.nextInt(anyOf(List.of(1, 300, 20_000, 20_000)))));
  }

  final void settle() {
    simulation.advance(Duration.ofMinutes(10));
  }

  final <T> T anyOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  static List<String> texts(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(n -> "m" + n).toList();
  }
}
