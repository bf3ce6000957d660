package dev.weir.internal.operators.source;

import dev.weir.AbruptTerminationException;
import dev.weir.NeverMaterializedException;
import dev.weir.NotUsed;
import dev.weir.StreamDetachedException;
import dev.weir.graph.Graph;
import dev.weir.graph.SourceShape;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.materialize.InnerStreams;
import dev.weir.internal.operators.Deferral;
import dev.weir.internal.operators.Merging;
import dev.weir.internal.step.Input;
import dev.weir.internal.step.Step;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.step.StepReport;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Runs a source that is known only once the stream runs, and passes on its elements and value. */
public final class DeferredSource<T> extends Merging<Void, T> {
  private final Deferral deferral;
  private CompletableFuture<Object> value = new CompletableFuture<>();
  private boolean asked;
  private @Nullable Awaited<Graph<?, ?>> awaited;

  private DeferredSource(Deferral deferral) {
    this.deferral = deferral;
  }

  public static <T, M> Graph<SourceShape<T>, CompletionStage<M>> graph(Deferral deferral) {
    return StepGraph.<T, CompletionStage<M>, Step<Void, T>>waitingSource(
        deferral.operator(), deferral.declaredBy(), () -> new DeferredSource<>(deferral));
  }

  @Override
  protected Object materializedValue() {
    return value;
  }

  @Override
  protected void onStart() {
    if (!deferral.lazy()) {
      ask();
    }
  }

  @Override
  protected boolean onPull() {
    if (!asked) {
      ask();
    }
    return super.onPull();
  }

  private void ask() {
    asked = true;
    try {
      awaited = new Awaited<>(deferral.factory().apply(island.engine, attributes()));
      awaited.wakes(waker());
      onWake();
    } catch (Throwable failure) {
      failBoth(failure);
    }
  }

  @Override
  protected void onWake() {
    Awaited.Outcome<Graph<?, ?>> outcome = awaited == null ? null : awaited.outcome();
    if (outcome == null) {
      return;
    }
    awaited = null;
    Throwable failure = outcome.failure();
    if (failure != null) {
      failBoth(failure);
    } else if (outcome.value() == null) {
      failBoth(
          new NullPointerException("The source for " + deferral.operator() + " must not be null"));
    } else {
      run(Node.of(outcome.value()));
    }
  }

  private void run(Node source) {
    Input<T> input = new Input<>(this, Input.INNER);
    InnerStreams inner = new InnerStreams(this, deferral.declaredBy(), ownsElements(), true);
    try {
      if (has(VALUE_KEPT)) {
        value.complete(inner.materialize(null, source, input, true));
      } else {
        inner.start(source, input);
        value.complete(NotUsed.getInstance()); // Nobody has it.
      }
      select(input);
    } catch (Throwable failure) {
      failBoth(failure);
    }
  }

  private void failBoth(Throwable failure) {
    fail(failure);
    value.completeExceptionally(failure);
  }

  @Override
  protected void onExhausted(Input<T> input) {
    complete();
  }

  @Override
  protected void report(StepReport report) {
    if (awaited != null) {
      report.mayBeWoken();
    }
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    super.onStop(cause);
    if (cause != null && !value.isDone() && has(VALUE_KEPT)) {
      value.completeExceptionally(
          cause instanceof AbruptTerminationException || !isInChain() ? cause : cancelled(cause));
    }
    if (awaited != null) {
      awaited.abandon(blueprint -> {});
    }
  }

  private RuntimeException cancelled(Throwable cause) {
    String message = deferral.operator() + " was cancelled before it ";
    Throwable failure = Endings.failureIn(cause);
    return asked
        ? new StreamDetachedException(message + "got its source", failure)
        : new NeverMaterializedException(message + "had any demand", failure);
  }
}
