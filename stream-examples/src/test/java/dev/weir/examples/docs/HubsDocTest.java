package dev.weir.examples.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.NotUsed;
import dev.weir.hubs.BroadcastHub;
import dev.weir.hubs.BroadcastHub.SlowConsumerPolicy;
import dev.weir.hubs.BroadcastHubSettings;
import dev.weir.hubs.MergeHub;
import dev.weir.hubs.PartitionHub;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import java.util.List;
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
  void topic() {
    BroadcastHubSettings settings =
        BroadcastHubSettings.create()
            .withReplay(10)
            .withSlowConsumerPolicy(SlowConsumerPolicy.DROP_OLDEST);
    var topic =
        MergeHub.of(String.class)
            .toMat(BroadcastHub.of(String.class, settings), Keep.both())
            .run(materializer);
    Sink<String, NotUsed> publish = topic.first();
    Source<String, NotUsed> subscribe = topic.second();

    var heard = subscribe.take(2).runWith(Sink.<String>seq(), materializer);
    Source.single("rain").runWith(publish, materializer);
    Source.single("wind").runWith(publish, materializer);

    List<String> messages = simulation.await(heard);
    assertThat(messages).containsExactlyInAnyOrder("rain", "wind");
    var late = subscribe.take(2).runWith(Sink.<String>seq(), materializer);
    assertThat(simulation.await(late)).isEqualTo(messages);
  }
}
