package dev.weir.internal.operators;

import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.graph.Shape;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;

/**
 * Passes every signal between one inlet and one outlet, and leaves the stage's other ports alone.
 */
public final class PassThrough<T> implements InHandler, OutHandler {
  private final GraphStageLogic logic;
  private final Inlet<T> in;
  private final Outlet<T> out;
  private final Runnable onElement;

  private PassThrough(GraphStageLogic logic, Inlet<T> in, Outlet<T> out, Runnable onElement) {
    this.logic = logic;
    this.in = in;
    this.out = out;
    this.onElement = onElement;
  }

  /** Joins each inlet to the outlet in the same position, which must be of the same type. */
  @SuppressWarnings("unchecked")
  public static void across(GraphStageLogic logic, Shape shape, Runnable onElement) {
    for (int i = 0; i < logic.inCount(); i++) {
      Inlet<Object> in = (Inlet<Object>) shape.getInlets().get(i);
      Outlet<Object> out = (Outlet<Object>) shape.getOutlets().get(i);
      logic.setHandlers(in, out, new PassThrough<>(logic, in, out, onElement));
    }
  }

  @Override
  public void onPush() {
    onElement.run();
    logic.push(out, logic.grab(in));
  }

  @Override
  public void onUpstreamFinish() {
    logic.complete(out);
  }

  @Override
  public void onUpstreamFailure(Throwable cause) {
    logic.fail(out, cause);
  }

  @Override
  public void onPull() {
    logic.pull(in);
  }

  @Override
  public void onDownstreamFinish(Throwable cause) {
    logic.cancel(in, cause);
  }
}
