package dev.weir.internal.operators.substream;

import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.graph.Supervision;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;
import dev.weir.stage.TimerGraphStageLogic;

/** A logic that turns its input into sources, and leaves its outlet to a {@link Joiner}. */
abstract class JoiningLogic<I, O> extends TimerGraphStageLogic implements InHandler, OutHandler {
  final Inlet<I> in;
  final Outlet<O> out;
  final Attributes attributes;
  final Joiner<O> joiner;

  JoiningLogic(FlowShape<I, O> shape, Attributes attributes, Joiner.Factory<O> joining) {
    super(shape);
    this.in = shape.in();
    this.out = shape.out();
    this.attributes = attributes;
    this.joiner = joining.create(this);
    setHandlers(in, out, this);
  }

  /** Does whatever has become possible. Called after every signal that could make a difference. */
  abstract void advance();

  @Override
  public final void preStart() {
    if (joiner.startsEagerly()) {
      advance();
    }
  }

  @Override
  public final void onPull() {
    joiner.onPull();
    advance();
  }

  @Override
  public final void onUpstreamFinish() {
    advance();
  }

  @Override
  public void postStop() {
    joiner.discardHeld();
  }

  final void pullUnlessPulled() {
    if (!hasBeenPulled(in)) {
      pull(in);
    }
  }

  final void completeIfNothingRuns() {
    if (joiner.running() == 0) {
      completeStage();
    }
  }

  /** Discards {@code element}, then fails the stage or goes on, as the decider says. */
  final void supervise(Throwable failure, I element) {
    discard(element);
    if (Supervision.decide(attributes, failure) == Supervision.Directive.STOP) {
      failStage(failure);
    } else {
      advance();
    }
  }
}
