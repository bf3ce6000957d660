package dev.weir.stage;

import dev.weir.graph.Outlet;
import dev.weir.graph.SourceShape;
import org.jspecify.annotations.Nullable;

/**
 * The logic of a source that can answer most pulls at once. It is its outlet's handler. Operators
 * that follow it call {@link #poll} in a loop of their own, as they do a built-in source.
 */
public abstract class SourceLogic<T> extends TimerGraphStageLogic implements OutHandler {
  private final Outlet<T> out;

  /** A logic that handles the outlet of {@code shape}. */
  @SuppressWarnings("this-escape") // No handler runs before the stage has started.
  protected SourceLogic(SourceShape<T> shape) {
    super(shape);
    out = shape.out();
    setHandler(out, this);
  }

  /**
   * Downstream wants one element.
   *
   * @return the element to push; or null if this has pushed one itself, has ended the stream, or
   *     will push later, perhaps by calling {@link #onPull} from a callback
   */
  public abstract @Nullable T poll() throws Exception;

  /** Pushes what {@link #poll} returns. The outlet must be available. */
  @Override
  public final void onPull() throws Exception {
    T element = poll();
    if (element != null) {
      push(out, element);
    }
  }

  @Override
  public void onDownstreamFinish(Throwable cause) throws Exception {
    cancelStage(cause);
  }
}
