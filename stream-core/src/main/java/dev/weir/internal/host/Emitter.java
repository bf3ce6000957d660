package dev.weir.internal.host;

import dev.weir.function.Effect;
import dev.weir.internal.step.Discards;
import dev.weir.stage.OutHandler;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Stands in for an outlet's handler while emitted elements wait for demand. */
final class Emitter<T> implements OutHandler {
  private record Emission<T>(
      Iterator<? extends T> elements, boolean exist, @Nullable Effect andThen) {}

  private final OutPort<T> port;
  private final Queue<Emission<T>> emissions = new ArrayDeque<>(2);
  OutHandler previous;

  Emitter(OutPort<T> port, OutHandler previous) {
    this.port = port;
    this.previous = previous;
  }

  void add(Iterator<? extends T> elements, boolean exist, @Nullable Effect andThen) {
    emissions.add(new Emission<>(elements, exist, andThen));
  }

  /** Pushes if there is demand, and ends each emission that has nothing left. */
  void advance() throws Exception {
    // A continuation may abort this emitter, or start another once this one has left the port.
    while (port.isHandledBy(this)) {
      Emission<T> first = emissions.element();
      if (!first.elements.hasNext()) {
        end(first);
      } else if (port.isAvailable()) {
        port.push(first.elements.next());
      } else {
        if (port.isClosed()) {
          port.abortEmitting();
        }
        return;
      }
    }
    port.completeIfDeferred();
  }

  private void end(Emission<T> emission) throws Exception {
    emissions.remove();
    if (emissions.isEmpty()) {
      port.restoreHandler(previous);
    }
    if (emission.andThen != null) {
      emission.andThen.apply();
    }
  }

  void discardRest() {
    for (Emission<T> emission : emissions) {
      if (emission.exist) {
        Discards.rest(emission.elements, port.stage.attributes());
      }
    }
  }

  @Override
  public void onPull() throws Exception {
    advance();
  }

  @Override
  public void onDownstreamFinish(Throwable cause) throws Exception {
    port.abortEmitting();
    previous.onDownstreamFinish(cause);
  }
}
