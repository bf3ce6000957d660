package dev.weir.internal.host;

import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;

/**
 * The handler of an inlet and an outlet between which elements pass unchanged, one for each pull.
 * The inlet's step knows that, and passes them on without a call to either handler.
 */
public class Passage<T> implements InHandler, OutHandler {
  protected final InPort<T> from;
  protected final OutPort<T> to;

  public Passage(InPort<T> from, OutPort<T> to) {
    this.from = from;
    this.to = to;
  }

  /** Becomes the handler of both ports. */
  public final void open() {
    from.setHandler(this);
    to.setHandler(this);
  }

  @Override
  public final void onPush() {
    to.push(from.grab());
  }

  /** An override may differ only until the first element has passed. */
  @Override
  public void onPull() {
    from.pull();
  }
}
