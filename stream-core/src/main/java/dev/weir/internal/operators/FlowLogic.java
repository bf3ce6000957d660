package dev.weir.internal.operators;

import dev.weir.graph.Attributes;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.graph.Supervision;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;
import org.jspecify.annotations.Nullable;

/** The logic of a {@link FlowStage}: the handler of both its ports, under supervision. */
public abstract class FlowLogic<I, O> extends GraphStageLogic implements InHandler, OutHandler {
  protected final Inlet<I> in;
  protected final Outlet<O> out;
  private final FlowStage<I, O> operator;
  private final Attributes attributes;

  @SuppressWarnings("this-escape") // No handler runs before the stage has started.
  protected FlowLogic(FlowStage<I, O> operator, Attributes attributes) {
    super(operator.shape());
    this.in = operator.in;
    this.out = operator.out;
    this.operator = operator;
    this.attributes = attributes;
    setHandlers(in, out, this);
  }

  /** Pulls, unless an element is on its way or upstream has ended. */
  protected final void pullIfIdle() {
    if (!hasBeenPulled(in)) {
      tryPull(in);
    }
  }

  /**
   * Deals with an exception from user code: discards {@code element}, then fails, resumes or
   * restarts as the decider says.
   */
  protected final void supervise(Throwable failure, @Nullable Object element) {
    if (element != null) {
      discard(element);
    }
    Supervision.Directive directive = Supervision.decide(attributes, failure);
    if (directive == Supervision.Directive.STOP) {
      failStage(failure);
    } else if (directive == Supervision.Directive.RESTART) {
      onRestart();
    }
  }

  /** Forgets this operator's state, because the decider said to restart. */
  protected void onRestart() {}

  /** {@code value}, which user code returned. */
  protected final <T> T notNull(@Nullable T value) {
    if (value == null) {
      throw new NullPointerException("A function must not give null to " + operator);
    }
    return value;
  }
}
