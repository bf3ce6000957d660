package dev.weir.internal.host;

import dev.weir.internal.step.SourceStep;
import org.jspecify.annotations.Nullable;

/** The first step of a chain that begins at a logic's outlet. */
abstract class AtOutlet<T> extends SourceStep<T> {
  final OutPort<T> port;

  AtOutlet(OutPort<T> port) {
    this.port = port;
  }

  @Override
  protected final void onPlaced() {
    port.chain = chain;
    port.step = this;
    chain.markForking();
  }

  /** A substream may be run after its port has closed. */
  @Override
  protected final void onStart() {
    port.endChainIfClosed();
  }

  @Override
  protected final void onStop(@Nullable Throwable cause) {
    OutPort<T> out = port;
    out.onStepStop(cause);
    if (cause != null) {
      out.stage.signal(isInChain(), () -> out.onCancel(cause));
    }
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
