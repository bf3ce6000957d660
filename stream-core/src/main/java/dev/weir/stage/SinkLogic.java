package dev.weir.stage;

import dev.weir.graph.Inlet;
import dev.weir.graph.SinkShape;

/**
 * The logic of a sink that mostly wants its next element at once. It is its inlet's handler. A
 * subclass makes the first pull, usually in {@link #preStart}. Operators before it call {@link
 * #accept} directly, as they do a built-in sink.
 */
public abstract class SinkLogic<T> extends TimerGraphStageLogic implements InHandler {
  private final Inlet<T> in;

  /** A logic that handles the inlet of {@code shape}. */
  @SuppressWarnings("this-escape") // No handler runs before the stage has started.
  protected SinkLogic(SinkShape<T> shape) {
    super(shape);
    in = shape.in();
    setHandler(in, this);
  }

  /**
   * Takes an element, which has been grabbed.
   *
   * @return true to pull again, unless the inlet has closed; false if this has pulled itself, or
   *     will later
   */
  public abstract boolean accept(T element) throws Exception;

  @Override
  public final void onPush() throws Exception {
    if (accept(grab(in))) {
      tryPull(in);
    }
  }

  @Override
  public void onUpstreamFinish() throws Exception {
    completeStage();
  }

  @Override
  public void onUpstreamFailure(Throwable cause) throws Exception {
    stage.handlerFailed(cause);
  }
}
