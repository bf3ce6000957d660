package dev.weir.internal.operators.substream;

import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.internal.host.InPort;
import dev.weir.internal.host.LogicStage;
import dev.weir.internal.host.OutPort;
import dev.weir.internal.host.Results;
import dev.weir.internal.host.SubPort;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;
import dev.weir.stage.TimerGraphStageLogic;
import java.util.ArrayList;
import java.util.List;

/** Gathers the first elements once there is demand, and then feeds the rest to a substream. */
abstract class PrefixLogic<I, O> extends TimerGraphStageLogic implements InHandler, OutHandler {
  final Inlet<I> inlet;
  final Outlet<O> outlet;
  private final int length;
  private List<I> prefix = new ArrayList<>();

  PrefixLogic(FlowShape<I, O> shape, int length) {
    super(shape);
    this.inlet = shape.in();
    this.outlet = shape.out();
    this.length = length;
    setHandlers(inlet, outlet, this);
  }

  /**
   * Called once, with demand at the outlet, which it must close or give a new handler. If it
   * throws, the prefix is discarded unless it was {@linkplain #prefixDelivered delivered}.
   */
  abstract void onPrefix(List<I> elements, SubPort.Out<I> tail) throws Exception;

  /** Upstream has failed after the prefix, and the tail has been told. */
  void onTailFailed(Throwable cause) {}

  final void prefixDelivered() {
    prefix = List.of();
  }

  void onTailCancelled(Throwable cause) {}

  @Override
  public final void onPull() throws Exception {
    gather();
  }

  @Override
  public final void onPush() throws Exception {
    prefix.add(grab(inlet));
    gather();
  }

  @Override
  public final void onUpstreamFinish() throws Exception {
    if (isAvailable(outlet)) {
      gather();
    }
  }

  private void gather() throws Exception {
    if (prefix.size() < length && !isClosed(inlet)) {
      pull(inlet);
      return;
    }
    SubPort.Out<I> tail = new SubPort.Out<>(LogicStage.of(this), "tail");
    new Tail(LogicStage.of(this).portOf(inlet), tail.output).open();
    if (isClosed(inlet)) {
      tail.output.complete();
    }
    onPrefix(List.copyOf(prefix), tail);
  }

  @Override
  public void postStop() {
    prefix.forEach(this::discard);
  }

  private final class Tail extends Results<I> {
    Tail(InPort<I> from, OutPort<I> to) {
      super(from, to);
    }

    @Override
    public void onUpstreamFailure(Throwable cause) {
      super.onUpstreamFailure(cause);
      onTailFailed(cause);
    }

    @Override
    public void onDownstreamFinish(Throwable cause) {
      onTailCancelled(cause);
      super.onDownstreamFinish(cause);
    }
  }
}
