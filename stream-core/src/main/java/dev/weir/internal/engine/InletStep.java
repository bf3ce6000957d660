package dev.weir.internal.engine;

import dev.weir.stage.InHandler;
import org.jspecify.annotations.Nullable;

/** The first step of a chain that an ordinary port feeds. */
final class InletStep<T> extends SourceStep<T> implements InHandler {
  final Input<T> port = new Input<>("in");

  @Override
  protected void onStart() {
    port.setHandler(this);
  }

  @Override
  protected boolean onPull() {
    if (!port.hasBeenPulled()) {
      port.pull();
    }
    return false;
  }

  @Override
  public void onPush() {
    if (next.accept(port.grab())) {
      port.pull();
    }
    chain.afterWork(1);
  }

  @Override
  public void onUpstreamFinish() {
    complete();
    chain.drive();
  }

  @Override
  public void onUpstreamFailure(Throwable cause) {
    fail(cause);
    chain.drive();
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    port.close(cause);
    port.detach();
  }

  @Override
  boolean gainsFromCopy() {
    return false;
  }
}
