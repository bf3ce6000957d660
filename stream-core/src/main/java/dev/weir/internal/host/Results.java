package dev.weir.internal.host;

/** A passage whose endings close only its own two ports, and leave the stage running. */
public class Results<T> extends Passage<T> {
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
