package dev.weir.internal.host;

import dev.weir.NonFailureCancellation;
import dev.weir.internal.step.SinkStep;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The last step of a chain that ends at a logic's inlet. */
abstract class AtInlet<T> extends SinkStep<T> {
  final InPort<T> port;

  AtInlet(InPort<T> port) {
    this.port = port;
  }

  @Override
  protected final void onPlaced() {
    port.chain = chain;
    port.senderAttributes = Objects.requireNonNullElse(upstream(), this).attributes();
  }

  /** A substream may be run after its port has closed. */
  @Override
  protected final void onStart() {
    if (port.isClosed()) {
      end(Objects.requireNonNullElse(port.endCause, NonFailureCancellation.STAGE_WAS_COMPLETED));
    }
  }

  @Override
  protected final boolean hasDemand() {
    return port.hasBeenPulled();
  }

  @Override
  protected final void onStop(@Nullable Throwable cause) {
    InPort<T> in = port;
    in.stage.signal(isInChain(), () -> in.onEnd(cause));
  }

  @Override
  public final Object partOf() {
    return port.stage;
  }

  @Override
  protected final String describe() {
    return port.stage.describe();
  }
}
