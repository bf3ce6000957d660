package dev.weir.monitor.internal.metrics;

import dev.weir.snapshot.ConnectionSnapshot;
import dev.weir.snapshot.Fill;
import dev.weir.snapshot.Snapshot;
import dev.weir.snapshot.StageSnapshot;
import dev.weir.snapshot.StreamSnapshot;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Boundaries and a hub's lanes have no meters, so they count for the stage that they lead to. */
final class Buffers {
  private Buffers() {}

  static Map<Long, Fill> byStage(Snapshot snapshot) {
    Map<Long, Fill> buffers = new HashMap<>();
    for (StreamSnapshot stream : snapshot.streams()) {
      for (StageSnapshot stage : stream.stages()) {
        stage.buffer().ifPresent(own -> buffers.put(stage.id(), own));
      }
    }
    for (ConnectionSnapshot connection : snapshot.connections()) {
      StageSnapshot sender = snapshot.stage(connection.from());
      Optional<Fill> before =
          sender.operator().equals("async") ? sender.buffer() : connection.buffer();
      before.ifPresent(fill -> buffers.merge(connection.to(), fill, Buffers::sum));
    }
    return buffers;
  }

  private static Fill sum(Fill one, Fill other) {
    return new Fill(one.held() + other.held(), one.capacity() + other.capacity());
  }
}
