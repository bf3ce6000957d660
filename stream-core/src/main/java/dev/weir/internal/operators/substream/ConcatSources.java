package dev.weir.internal.operators.substream;

import dev.weir.function.Function;
import dev.weir.graph.Graph;
import dev.weir.graph.SourceShape;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.engine.Inner;
import dev.weir.internal.engine.InnerCopies;
import dev.weir.internal.engine.Step;
import dev.weir.internal.engine.StepReport;
import org.jspecify.annotations.Nullable;

/** {@code flatMapConcat} as a fused step, which runs one inner source after another. */
public final class ConcatSources<I, O> extends Step<I, O> {
  private final Function<? super I, ? extends Graph<SourceShape<O>, ?>> function;

  /** Not null exactly while this step is holding. */
  private @Nullable Inner<O> current;

  private @Nullable InnerCopies copies;

  public ConcatSources(Function<? super I, ? extends Graph<SourceShape<O>, ?>> function) {
    this.function = function;
  }

  @Override
  protected void onStart() {
    copies = new InnerCopies(this);
  }

  @Override
  public boolean accept(I element) {
    Node source;
    try {
      source = Node.of(function.apply(element), "The source from the function of flatMapConcat");
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    try {
      current = Inner.source(this, source, copies);
    } catch (Throwable failure) {
      return fail(failure);
    }
    holding = true;
    return onPull();
  }

  @Override
  protected boolean onPull() {
    boolean wantsMore = current != null && current.drainInto(next);
    return releaseIfDone() && wantsMore;
  }

  @Override
  protected void onWake() {
    releaseIfDone();
  }

  /** True if the source has completed. */
  private boolean releaseIfDone() {
    Inner<O> inner = current;
    if (inner == null || !inner.isDone()) {
      return false;
    }
    current = null;
    holding = false;
    return inner.failure() == null || endAs(inner);
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (current != null) {
      current.cancel(cause);
    }
  }

  @Override
  protected void report(StepReport report) {
    if (current != null) {
      report.runs(current, report.hasDemand());
    }
  }
}
