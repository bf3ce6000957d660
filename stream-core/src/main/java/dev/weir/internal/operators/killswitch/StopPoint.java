package dev.weir.internal.operators.killswitch;

import dev.weir.NotUsed;
import dev.weir.internal.step.Drainable;
import dev.weir.internal.step.Link;
import dev.weir.internal.step.Step;
import org.jspecify.annotations.Nullable;

/** Passes elements on until a graceful stop begins. A source right before it gets to drain. */
public final class StopPoint<T> extends Step<T, T> {
  private final Draining draining;

  /** A key of its own, which stays the same for a copy of this step. */
  private Object listener = new Object();

  private boolean heard;

  public StopPoint(Draining draining) {
    this.draining = draining;
  }

  /** A stop right after {@code run()} has to wait for this run, which may not have had a turn. */
  @Override
  protected Object materializedValue() {
    draining.follow(island);
    return NotUsed.getInstance();
  }

  @Override
  protected void onStart() {
    draining.trigger.listen(listener, waker());
    onWake();
  }

  @Override
  public boolean accept(T element) {
    return next.accept(element);
  }

  @Override
  protected void onWake() {
    if (!heard && draining.trigger.hasFired()) {
      heard = true;
      if (operatorBefore() instanceof Drainable source) {
        source.drain();
      } else {
        complete();
      }
    }
  }

  /** Looks past the steps that only connect others on this island. */
  private @Nullable Step<?, ?> operatorBefore() {
    Step<?, ?> step = upstream();
    while (step != null && (step.leaf() == null || step.leaf().isWire())) {
      step = step.partOf() instanceof Link<?> link ? link.upstream() : step.upstream();
    }
    return step;
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    draining.trigger.forget(listener);
  }
}
