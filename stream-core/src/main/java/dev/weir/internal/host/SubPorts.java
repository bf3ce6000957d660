package dev.weir.internal.host;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A stage's ports to substreams. They end with the stage, and do not keep it running. */
final class SubPorts {
  final Set<Port> open = new LinkedHashSet<>();

  /** Closed, but with an element that may never be grabbed. */
  private final List<InPort<?>> closedWithElement = new ArrayList<>(0);

  private int nextSweep = 8;

  /** False if {@code port} is not one of these. */
  boolean remove(Port port) {
    if (!open.remove(port)) {
      return false;
    }
    if (port instanceof InPort<?> input && input.isAvailable()) {
      if (closedWithElement.size() >= nextSweep) {
        closedWithElement.removeIf(earlier -> !earlier.isAvailable());
        nextSweep = 8 + 2 * closedWithElement.size();
      }
      closedWithElement.add(input);
    }
    return true;
  }

  /** For those that a logic made in its constructor. */
  void wire() {
    for (Port port : open) {
      port.state &= ~Port.UNWIRED;
    }
  }

  void closeAll(@Nullable Throwable cause) {
    wire();
    for (Port port : List.copyOf(open)) {
      port.close(cause);
      port.detach();
    }
    closedWithElement.forEach(InPort::detach);
  }
}
