package dev.weir.internal.engine;

/** A step with no outlet. {@link #complete} and {@link #fail} cancel upstream. */
public abstract class SinkStep<T> extends Step<T, Void> {
  protected SinkStep() {}

  /**
   * Whether an element is wanted. After {@code accept} has returned false, the answer may become
   * yes again only with a call to the {@link #waker}; once yes, it stays so until an element comes.
   */
  protected boolean hasDemand() {
    return true;
  }
}
