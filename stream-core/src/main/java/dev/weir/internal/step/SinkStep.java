package dev.weir.internal.step;

/**
 * A step with no outlet. It says in {@link #hasDemand} whether it wants an element. {@link
 * #complete} and {@link #fail} cancel upstream.
 */
public abstract class SinkStep<T> extends Step<T, Void> {
  protected SinkStep() {}
}
