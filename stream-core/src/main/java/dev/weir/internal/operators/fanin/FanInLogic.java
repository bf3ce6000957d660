package dev.weir.internal.operators.fanin;

import dev.weir.graph.FanInShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;
import java.util.ArrayList;
import java.util.List;

/**
 * What all fan-in junctions share. An element stays in its port until it is needed, so the engine
 * discards it if the stage stops first. Any input's failure fails the stage at once.
 */
abstract class FanInLogic<T, O> extends GraphStageLogic implements OutHandler {
  final Outlet<O> out;
  final List<Upstream> inputs = new ArrayList<>();

  @SuppressWarnings("unchecked") // T is the inlets' common type.
  FanInLogic(FanInShape<O> shape) {
    super(shape);
    out = shape.out();
    setHandler(out, this);
    for (Inlet<?> inlet : shape.getInlets()) {
      Upstream input = new Upstream(inputs.size(), (Inlet<T>) inlet);
      inputs.add(input);
      setHandler(inlet, input);
    }
  }

  /** Pushes or completes if that is due. Called after every signal. */
  abstract void advance() throws Exception;

  void onElement(Upstream input) {}

  /** The input has completed. Its last element may still be waiting. */
  void onFinish(Upstream input) {}

  @Override
  public void preStart() {
    inputs.forEach(Upstream::request);
  }

  @Override
  public final void onPull() throws Exception {
    advance();
  }

  /** One inlet, and its handler. */
  final class Upstream implements InHandler {
    final int index;
    final Inlet<T> inlet;

    Upstream(int index, Inlet<T> inlet) {
      this.index = index;
      this.inlet = inlet;
    }

    boolean hasElement() {
      return isAvailable(inlet);
    }

    boolean isExhausted() {
      return isClosed(inlet) && !hasElement();
    }

    void request() {
      tryPull(inlet);
    }

    T take() {
      return grab(inlet);
    }

    T takeAndRequest() {
      T element = take();
      request();
      return element;
    }

    @Override
    public void onPush() throws Exception {
      onElement(this);
      advance();
    }

    @Override
    public void onUpstreamFinish() throws Exception {
      onFinish(this);
      advance();
    }
  }
}
