package dev.weir.internal.engine;

import dev.weir.NonFailureCancellation;
import dev.weir.graph.Attributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A stage's open ports to substreams. They end with the stage, and do not keep it running. */
final class SubPorts {
  final Set<Port> open = new LinkedHashSet<>();

  /** Those that a logic made in its constructor, before it had an island. */
  private final Queue<SubPort> unconnected = new ArrayDeque<>(2);

  /** Closed, but with an element that may never be grabbed. */
  private final List<Input<?>> closedWithElement = new ArrayList<>(0);

  void add(SubPort subPort, LogicStage owner) {
    subPort.port().owner = owner;
    unconnected.add(subPort);
  }

  void connectNew(Island island, Attributes attributes) {
    for (SubPort subPort = unconnected.poll(); subPort != null; subPort = unconnected.poll()) {
      subPort.connect(island, attributes);
      open.add(subPort.port());
    }
  }

  /** False if {@code port} is not one of these. */
  boolean remove(Port port) {
    if (!open.remove(port)) {
      return false;
    }
    if (port instanceof Input<?> input && input.isAvailable()) {
      closedWithElement.removeIf(earlier -> !earlier.isAvailable());
      closedWithElement.add(input);
    }
    return true;
  }

  void closeAll(@Nullable Throwable cause) {
    for (SubPort subPort : unconnected) {
      subPort.port().detach();
      subPort.abandon(cause == null ? NonFailureCancellation.STAGE_WAS_COMPLETED : cause);
    }
    for (Port port : List.copyOf(open)) {
      port.close(cause);
      port.detach();
    }
    closedWithElement.forEach(Input::detach);
  }
}
