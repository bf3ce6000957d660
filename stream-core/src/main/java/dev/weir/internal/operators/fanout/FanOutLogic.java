package dev.weir.internal.operators.fanout;

import dev.weir.graph.Attributes;
import dev.weir.graph.FanOutShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.graph.Supervision;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;
import java.util.ArrayList;
import java.util.List;

/**
 * What the fan-out junctions share: counts of the outputs, so that no signal needs a search, and
 * the rule for cancelling. Upstream's failure fails every output.
 */
abstract class FanOutLogic<I, O> extends GraphStageLogic implements InHandler {
  final Inlet<I> in;
  final List<Downstream> outputs = new ArrayList<>();
  private final boolean eagerCancel;

  /** How many outputs have not cancelled. */
  int open;

  /** How many outputs wait for an element. */
  int wanting;

  @SuppressWarnings("unchecked") // O is the outlets' common type.
  FanOutLogic(FanOutShape<I> shape, boolean eagerCancel) {
    super(shape);
    this.eagerCancel = eagerCancel;
    in = shape.in();
    setHandler(in, this);
    for (Outlet<?> outlet : shape.getOutlets()) {
      Downstream output = new Downstream(open++, (Outlet<O>) outlet);
      outputs.add(output);
      setHandler(outlet, output);
    }
  }

  /** Pushes or pulls if that is due. Called after every signal from an output. */
  abstract void advance();

  void onDemand(Downstream output) {}

  /** Pulls, unless an element is there or on its way. */
  final void request() {
    if (!hasBeenPulled(in) && !isAvailable(in)) {
      tryPull(in);
    }
  }

  /**
   * Deals with an exception from user code: discards {@code element}, and fails unless the decider
   * says to go on.
   */
  final void supervise(Attributes attributes, Throwable failure, I element) {
    discard(element);
    if (Supervision.decide(attributes, failure) == Supervision.Directive.STOP) {
      failStage(failure);
    }
  }

  /** One outlet, and its handler. */
  final class Downstream implements OutHandler {
    final int index;
    private final Outlet<O> outlet;
    private boolean wants;

    Downstream(int index, Outlet<O> outlet) {
      this.index = index;
      this.outlet = outlet;
    }

    boolean wants() {
      return wants;
    }

    boolean isCancelled() {
      return isClosed(outlet);
    }

    /** Pushes to an output that wants an element, or discards for one that has cancelled. */
    void send(O element) {
      if (isCancelled()) {
        discard(element);
      } else {
        clearDemand();
        push(outlet, element);
      }
    }

    private void clearDemand() {
      if (wants) {
        wants = false;
        wanting--;
      }
    }

    @Override
    public void onPull() {
      wants = true;
      wanting++;
      onDemand(this);
      advance();
    }

    @Override
    public void onDownstreamFinish(Throwable cause) {
      clearDemand();
      open--;
      if (eagerCancel || open == 0) {
        cancelStage(cause);
      } else {
        advance();
      }
    }
  }
}
