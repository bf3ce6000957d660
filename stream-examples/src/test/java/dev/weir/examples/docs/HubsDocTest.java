package dev.weir.examples.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.hubs.BroadcastHub;
import dev.weir.hubs.MergeHub;
import dev.weir.hubs.PartitionHub;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import dev.weir.testkit.StreamTestKit;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The snippets of docs/hubs.md. */
class HubsDocTest {
  @AutoClose private final Simulation simulation = Simulation.create(1);
  private final Materializer materializer = simulation.materializer();

  @Test
  void merge() {
    var running =
        MergeHub.withDraining(Integer.class)
            .toMat(Sink.<Integer, Integer>fold(0, Integer::sum), Keep.both())
            .run(materializer);
    Sink<Integer, NotUsed> hub = running.first().first();

    Source.range(1, 50).runWith(hub, materializer);
    Source.range(51, 100).runWith(hub, materializer);
    running.first().second().drainAndComplete(); // The sum will be 5050.

    assertThat(simulation.await(running.second())).isEqualTo(5050);
  }

  @Test
  void broadcast() {
    Source<Integer, NotUsed> hub =
        Source.range(1, 3).runWith(BroadcastHub.of(Integer.class, 2, 256), materializer);

    var first = hub.runWith(Sink.<Integer>seq(), materializer); // 1, 2, 3
    var second = hub.runWith(Sink.<Integer>seq(), materializer); // 1, 2, 3

    assertThat(simulation.await(first)).containsExactly(1, 2, 3);
    assertThat(simulation.await(second)).containsExactly(1, 2, 3);
  }

  @Test
  void partition() {
    Source<Integer, NotUsed> hub =
        Source.range(1, 6)
            .runWith(PartitionHub.of(Integer.class, (size, n) -> n % size, 2), materializer);

    var even = hub.runWith(Sink.<Integer>seq(), materializer); // 2, 4, 6
    var odd = hub.runWith(Sink.<Integer>seq(), materializer); // 1, 3, 5

    assertThat(simulation.await(even)).containsExactly(2, 4, 6);
    assertThat(simulation.await(odd)).containsExactly(1, 3, 5);
  }

  @Test
  void chatRoom() {
    ChatRoom room = new ChatRoom();
    var ann =
        TestSource.<String>create()
            .via(room.guest("ann"))
            .toMat(TestSink.<String>create(), Keep.both())
            .run(materializer);
    ann.first().sendNext("hello");
    ann.second().requestNext("ann: hello");

    var bob = Source.<String>never().via(room.guest("bob"));
    var heard = bob.runWith(Sink.<String>seq(), materializer);
    room.topic.publish("closing soon");
    ann.second().requestNext("closing soon");
    ann.first().sendComplete();
    ann.second().expectComplete();
    simulation.runUntilIdle();
    assertThat(room.topic.subscriberCount()).isOne();

    room.topic.publish("bye");
    room.topic.complete();
    assertThat(simulation.await(heard)).containsExactly("ann: hello", "closing soon", "bye");
  }

  @Test
  void share() {
    Source<Long, NotUsed> seconds =
        Source.tick(Duration.ZERO, Duration.ofSeconds(1), 1L).scan(0L, Long::sum).share();

    var first = seconds.take(3).runWith(Sink.<Long>seq(), materializer); // Starts the ticks.
    var second = seconds.take(5).runWith(Sink.<Long>seq(), materializer); // Its end stops them.

    assertThat(simulation.await(first)).containsExactly(0L, 1L, 2L);
    assertThat(simulation.await(second)).containsExactly(0L, 1L, 2L, 3L, 4L);
    StreamTestKit.assertAllStagesStopped(materializer);
  }
}
