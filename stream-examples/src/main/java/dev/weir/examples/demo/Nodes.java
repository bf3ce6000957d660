package dev.weir.examples.demo;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behaviors;
import dev.weir.actors.Receptionist;
import dev.weir.remote.Node;
import dev.weir.remote.NodeSettings;
import dev.weir.stream.Source;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jgroups.logging.LogFactory;

/**
 * Counts in several JVMs on loopback. This one is node 1, and reads the logs; all of them parse.
 */
final class Nodes {
  private static final int SECONDS_TO_START = 120;

  /** A line of 1 MiB grows to three if no byte of it is valid UTF-8. */
  private static final int LARGEST_BATCH = 4 << 20;

  /** Held here, because a logger that nobody holds forgets its level. */
  private static final Logger JGROUPS_LOG = Logger.getLogger("org.jgroups");

  private Nodes() {}

  static Totals count(List<Source<String, ?>> logs, int nodes) {
    ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "node-1");
    Node node = join(system);
    List<Process> others = new ArrayList<>();
    try {
      for (int number = 2; number <= nodes; number++) {
        others.add(launch(number, node.self().address()));
      }
      SpreadParser.work(system, 1);
      awaitWorkers(system, others);
      SpreadParser parser = new SpreadParser(system, nodes);
      Totals totals =
          Demo.count(logs, parser.flow().via(Terminal.progress())).toCompletableFuture().join();
      Terminal.note("lines parsed by each node: " + parser.shares());
      return totals;
    } finally {
      node.close();
      others.forEach(Process::destroyForcibly); // They hold nothing.
      others.forEach(process -> process.onExit().join());
    }
  }

  private static Node join(ActorSystem<?> system, String... seeds) {
    LogFactory.useJdkLogger(true);
    JGROUPS_LOG.setLevel(Level.OFF); // It reports an error if both ends close a socket at once.
    return Node.join(
        system,
        NodeSettings.create("demo")
            .withSeeds(seeds)
            .withCodecs(BatchCodecs.ALL)
            .withMaxMessageSize(LARGEST_BATCH));
  }

  private static Process launch(int number, String seed) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    try {
      return new ProcessBuilder(
              java, "-Xmx128m", "-cp", classPath, Nodes.class.getName(), "" + number, seed)
          .redirectOutput(Redirect.DISCARD)
          .redirectError(Redirect.INHERIT)
          .start();
    } catch (IOException failure) {
      throw new CompletionException(failure);
    }
  }

  /** Work could begin at once, but a short log would then be done before the others came. */
  private static void awaitWorkers(ActorSystem<?> system, List<Process> others) {
    CompletableFuture<Boolean> ready = new CompletableFuture<>();
    system
        .receptionist()
        .tell(
            Receptionist.subscribe(
                SpreadParser.WORKERS,
                system.<Receptionist.Listing>systemActorOf(
                    Behaviors.receiveMessageWithSame(
                        listing -> {
                          int workers = listing.getServiceInstances(SpreadParser.WORKERS).size();
                          if (workers > others.size()) {
                            ready.complete(true);
                          }
                        }))));
    others.forEach(process -> process.onExit().thenRun(() -> ready.complete(false)));
    if (!ready.completeOnTimeout(false, SECONDS_TO_START, TimeUnit.SECONDS).join()) {
      Terminal.note("a node did not start; counting with the others");
    }
  }

  /** Another node. Its input ends when the first node does, however that comes about. */
  public static void main(String[] arguments) throws IOException {
    ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "node-" + arguments[0]);
    join(system, arguments[1]);
    SpreadParser.work(system, Integer.parseInt(arguments[0]));
    System.in.transferTo(OutputStream.nullOutputStream());
    System.exit(0);
  }
}
