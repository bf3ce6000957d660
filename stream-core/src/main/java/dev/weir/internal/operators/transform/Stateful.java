package dev.weir.internal.operators.transform;

import dev.weir.function.Creator;
import dev.weir.function.Function;
import dev.weir.graph.Supervision;
import dev.weir.internal.step.Step;
import dev.weir.internal.util.Suppress;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A step with a state that is closed exactly once, which may give one more element. */
abstract class Stateful<S extends @Nullable Object, I, O> extends Step<I, O> {
  final Creator<? extends S> create;
  final Function<? super S, ? extends Optional<? extends O>> close;

  @SuppressWarnings("NullAway.Init") // Read only while open.
  S state;

  private boolean open;

  /** What closing gave, and the failure that waits behind it. */
  private @Nullable O closing;

  private @Nullable Throwable failureDue;

  Stateful(
      Creator<? extends S> create, Function<? super S, ? extends Optional<? extends O>> close) {
    this.create = create;
    this.close = close;
  }

  @Override
  protected final void onStart() {
    openState();
  }

  private boolean openState() {
    try {
      state = create.create();
      open = true;
      return true;
    } catch (Throwable failure) {
      return fail(failure);
    }
  }

  private void closeState(@Nullable Throwable cause) {
    open = false;
    failureDue = cause;
    try {
      closing = notNull(close.apply(state)).orElse(null);
    } catch (Throwable failure) {
      failureDue = cause == null ? failure : Suppress.onto(cause, failure);
    }
  }

  /** In place of {@link #supervise}, which would fail before the closing element is out. */
  final boolean recover(Throwable failure, I element) {
    discard(element);
    Supervision.Directive directive = Supervision.decide(attributes(), failure);
    if (directive == Supervision.Directive.RESUME) {
      return true;
    }
    closeState(directive == Supervision.Directive.STOP ? failure : null);
    boolean wantsMore = onPull();
    return failureDue == null && openState() && wantsMore;
  }

  @Override
  protected final boolean onPull() {
    O element = closing;
    closing = null;
    holding = false;
    boolean wantsMore = element == null || next.accept(element);
    return failureDue == null ? wantsMore : fail(failureDue);
  }

  @Override
  protected final void onUpstreamFinish() {
    closeAtEnd(null);
  }

  @Override
  protected final void onUpstreamFailure(Throwable cause) {
    closeAtEnd(cause);
  }

  private void closeAtEnd(@Nullable Throwable cause) {
    closeState(cause);
    holding = closing != null;
    if (!holding && failureDue != null) {
      fail(failureDue);
    }
  }

  @Override
  protected final void onStop(@Nullable Throwable cause) {
    if (open) {
      closeState(null);
    }
    if (closing != null) {
      discard(closing);
    }
    if (failureDue != null && failureDue != cause) {
      reportFailure(failureDue);
    }
  }
}
