package dev.weir.internal.host;

/**
 * The passage from a graph that a stage runs to the stage's outlet. An ending closes only those.
 */
public final class Results<T> extends Passage<T> {
  public Results(InPort<T> from, OutPort<T> to) {
    super(from, to);
  }

  @Override
  public void onUpstreamFinish() {
    to.complete();
  }

  @Override
  public void onUpstreamFailure(Throwable cause) {
    to.fail(cause);
  }

  @Override
  public void onDownstreamFinish(Throwable cause) {
    from.cancel(cause);
  }
}
