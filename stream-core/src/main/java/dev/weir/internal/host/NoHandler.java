package dev.weir.internal.host;

import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;

/**
 * Stands in on a port before it gets a handler and after its stage has stopped. A stage that starts
 * with one fails, so no signal arrives here.
 */
public enum NoHandler implements InHandler, OutHandler {
  INSTANCE;

  @Override
  public void onPush() {
    throw new IllegalStateException("The inlet has no handler");
  }

  @Override
  public void onPull() {
    throw new IllegalStateException("The outlet has no handler");
  }
}
