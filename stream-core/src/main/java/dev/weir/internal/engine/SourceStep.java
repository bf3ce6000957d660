package dev.weir.internal.engine;

import org.jspecify.annotations.Nullable;

/**
 * A step with no inlet. It always holds, so its {@link #onPull} is called whenever there may be
 * demand, and loops while {@code next.accept} and {@link #spend} both say yes. If it has nothing to
 * give it returns false, and later has its {@link #waker} called.
 */
public abstract class SourceStep<T> extends Step<Void, T> {
  protected SourceStep() {
    holding = true;
  }

  @Override
  protected abstract boolean onPull();

  /**
   * Returns the next element, for a host that asks for one at a time. Null leaves the work to
   * {@link #onPull}, as it must wherever the source might end, fail or wait.
   */
  protected @Nullable T takeDirectly() {
    return null;
  }

  @Override
  public final boolean accept(Void element) {
    throw new IllegalStateException("A source has no inlet");
  }

  /**
   * Brings about {@link #onIdle} and then {@link #onWake}, once all that was pushed has gone as far
   * as it can.
   */
  protected final void wakeWhenIdle() {
    island.whenIdle(chain);
  }

  /** Unlike {@link #onWake}, never called early. Must not throw. */
  protected void onIdle() {}
}
