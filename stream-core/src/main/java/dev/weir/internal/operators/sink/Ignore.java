package dev.weir.internal.operators.sink;

import dev.weir.Done;
import dev.weir.internal.step.ResultSink;

/** Takes every element or none, and does nothing with it. */
public final class Ignore<T> extends ResultSink<T, Done> {
  private final boolean pulls;

  public Ignore(boolean pulls) {
    this.pulls = pulls;
  }

  @Override
  protected boolean hasDemand() {
    return pulls;
  }

  @Override
  public boolean accept(T element) {
    return true;
  }

  @Override
  protected Done result() {
    return Done.getInstance();
  }
}
