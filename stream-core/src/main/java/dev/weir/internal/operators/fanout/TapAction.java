package dev.weir.internal.operators.fanout;

import dev.weir.function.Procedure;
import dev.weir.graph.Supervision;
import dev.weir.internal.step.Step;

/** Shows each element to an action, whose failure does not reach the stream. */
public final class TapAction<T> extends Step<T, T> {
  private final Procedure<? super T> action;
  private boolean stopped;

  public TapAction(Procedure<? super T> action) {
    this.action = action;
  }

  @Override
  public boolean accept(T element) {
    if (!stopped) {
      try {
        action.apply(element);
      } catch (Throwable failure) {
        stopped = Supervision.decide(attributes(), failure) == Supervision.Directive.STOP;
        if (stopped) {
          reportFailure(failure);
        }
      }
    }
    return next.accept(element);
  }
}
