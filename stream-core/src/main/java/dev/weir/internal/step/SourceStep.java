package dev.weir.internal.step;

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

  @Override
  public final boolean accept(Void element) {
    throw new IllegalStateException("A source has no inlet");
  }
}
