package dev.weir.internal.operators.fanout;

import dev.weir.graph.FanOutShape2;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;
import org.jspecify.annotations.Nullable;

/** Passes elements on at the pace of the main output, and offers each to a tap. */
public final class WireTapLogic<T> extends GraphStageLogic implements InHandler, OutHandler {
  private final Inlet<T> in;
  private final Outlet<T> main;
  private final Outlet<T> tap;

  /**
   * The newest element that the tap has missed. The main output has it, so it is never discarded.
   */
  private @Nullable T missed;

  public WireTapLogic(FanOutShape2<T, T, T> shape) {
    super(shape);
    in = shape.in();
    main = shape.out0();
    tap = shape.out1();
    setHandlers(in, main, this);
    setHandler(tap, new Tap());
  }

  @Override
  public void onPull() {
    pull(in);
  }

  @Override
  public void onPush() {
    T element = grab(in);
    if (isAvailable(tap)) {
      push(tap, element);
    } else if (!isClosed(tap)) {
      missed = element;
    }
    push(main, element);
  }

  @Override
  public void onUpstreamFinish() {
    complete(main);
    if (missed == null) {
      complete(tap);
    }
  }

  private final class Tap implements OutHandler {
    @Override
    public void onPull() {
      if (missed != null) {
        push(tap, missed);
        missed = null;
      }
      if (isClosed(in)) {
        complete(tap);
      }
    }

    @Override
    public void onDownstreamFinish(Throwable cause) {
      missed = null;
    }
  }
}
