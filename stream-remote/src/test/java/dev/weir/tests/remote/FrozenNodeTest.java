package dev.weir.tests.remote;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.AskPattern;
import dev.weir.actors.Behaviors;
import dev.weir.actors.testkit.TestProbe;
import dev.weir.remote.MemberEvent;
import dev.weir.remote.Node;
import dev.weir.remote.NodeSettings;
import dev.weir.runtime.ActorRef;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Freezes a node's JVM with SIGSTOP. It waits for real timeouts, so it needs -Dweir.large=true. */
@EnabledIfSystemProperty(named = "weir.large", matches = "true")
final class FrozenNodeTest {
  private static final Duration LONG = Duration.ofSeconds(60);
  private static final NodeSettings SETTINGS =
      NodeSettings.create("test").withCodecs(Echo.CODECS).withFailureTimeout(Duration.ofSeconds(5));

  /** The node to be frozen. It ends with its standard input. */
  public static void main(String[] seeds) throws Exception {
    Node node =
        Node.join(ActorSystem.create(Behaviors.empty(), "victim"), SETTINGS.withSeeds(seeds));
    System.out.println(node.toText(Echo.spawn(node)));
    System.exit(System.in.read());
  }

  private static void signal(String name, Process process) throws Exception {
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor())
        .isZero();
  }

  private static void assertEchoes(Node from, ActorRef<Echo> echo) {
    assertThat(
            AskPattern.<Echo, Object>ask(
                    echo, replyTo -> new Echo("hi", replyTo), LONG, from.system().scheduler())
                .toCompletableFuture()
                .join())
        .isEqualTo("hi");
  }

  @Test
  void othersTalkOnWhileAFloodedNodeIsFrozenAndItComesBack() throws Exception {
    try (ActorSystem<Object> first = ActorSystem.create(Behaviors.empty(), "a");
        ActorSystem<Object> second = ActorSystem.create(Behaviors.empty(), "b");
        Node a = Node.join(first, SETTINGS);
        Node b = Node.join(second, SETTINGS.withSeeds(a.self().address()))) {
      String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
      Process victim =
          new ProcessBuilder(
                  java,
                  "-cp",
                  System.getProperty("java.class.path"),
                  getClass().getName(),
                  a.self().address())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      try {
        ActorRef<Echo> frozen = a.resolve(victim.inputReader().readLine());
        a.awaitMembers(3, LONG).toCompletableFuture().join();
        TestProbe<MemberEvent> events = TestProbe.create(first);
        a.subscribe(events.ref());
        events.receiveSeveralMessages(2, LONG);
        CountDownLatch gone = new CountDownLatch(1);
        frozen.onTermination(gone::countDown);
        assertEchoes(a, frozen);

        signal("STOP", victim);
        for (int i = 0; i < 20; i++) {
          frozen.tell(new Echo(new byte[1_000_000], first.ignoreRef()));
        }
        ActorRef<Echo> healthy = Echo.seenFrom(a, b, Echo.spawn(b));
        int answers = 0;
        for (; gone.getCount() > 0; answers++) {
          assertEchoes(a, healthy);
        }
        assertThat(answers).as("answers before the frozen node was given up").isGreaterThan(10);
        assertEchoes(a, healthy);

        signal("CONT", victim);
        List<MemberEvent> seen = events.receiveSeveralMessages(2, LONG);
        assertThat(seen).allMatch(event -> event.member().name().equals("victim"));
        assertEchoes(a, frozen);
      } finally {
        victim.destroyForcibly().waitFor();
      }
    }
  }
}
