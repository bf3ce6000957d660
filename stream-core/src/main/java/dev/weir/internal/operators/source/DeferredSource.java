package dev.weir.internal.operators.source;

import dev.weir.NeverMaterializedException;
import dev.weir.Pair;
import dev.weir.StreamDetachedException;
import dev.weir.graph.Attributes;
import dev.weir.graph.ClosedShape;
import dev.weir.graph.Graph;
import dev.weir.internal.blueprint.Combiners;
import dev.weir.internal.blueprint.Linear;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.blueprint.NodeGraph;
import dev.weir.internal.engine.LogicStage;
import dev.weir.internal.operators.Deferral;
import dev.weir.internal.operators.SourceStage;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Runs a source that is known only once the stream runs, and passes on its elements and value. */
public final class DeferredSource<T, M> extends SourceStage<T, CompletionStage<M>> {
  private final Deferral deferral;

  public DeferredSource(Deferral deferral) {
    super(deferral.operator());
    this.deferral = deferral;
  }

  @Override
  public Pair<GraphStageLogic, CompletionStage<M>> createLogicAndMaterializedValue(
      Attributes attributes) {
    Logic logic = new Logic(attributes);
    return Pair.create(logic, logic.value);
  }

  private final class Logic extends GraphStageLogic implements InHandler, OutHandler {
    final CompletableFuture<M> value = new CompletableFuture<>();
    private final Attributes attributes;
    private final AsyncCallback<Boolean> wake = createAsyncCallback(ignored -> runIfArrived());
    private boolean asked;
    private @Nullable Awaited<Graph<?, ?>> awaited;
    private @Nullable SubSinkInlet<T> inner;

    Logic(Attributes attributes) {
      super(shape());
      this.attributes = attributes;
      setHandler(out, this);
    }

    @Override
    public void preStart() throws Exception {
      if (!deferral.lazy()) {
        ask();
      }
    }

    @Override
    public void onPull() throws Exception {
      if (inner != null) {
        inner.pull();
      } else if (!asked) {
        ask();
      }
    }

    private void ask() throws Exception {
      asked = true;
      awaited = new Awaited<>(deferral.factory().apply(materializer(), attributes));
      awaited.wakes(() -> wake.invoke(true));
      runIfArrived();
    }

    private void runIfArrived() {
      Awaited.Outcome<Graph<?, ?>> outcome = awaited == null ? null : awaited.outcome();
      if (outcome == null) {
        return;
      }
      awaited = null;
      Throwable failure = outcome.failure();
      if (failure == null) {
        run(Arguments.notNull(outcome.value(), "The source for " + DeferredSource.this));
      } else {
        value.completeExceptionally(failure);
        failStage(failure);
      }
    }

    private void run(Graph<?, ?> source) {
      SubSinkInlet<T> inlet = new SubSinkInlet<>("inner");
      inlet.setHandler(this);
      inner = inlet;
      // A failure that shows only in a value that nobody has must be logged.
      Combiners keep = LogicStage.active().isValueKept() ? Combiners.LEFT : Combiners.NONE;
      Node closed = new Linear(Node.of(source), Node.of(inlet.sink()), keep);
      Graph<ClosedShape, M> graph = new NodeGraph<>(ClosedShape.getInstance(), closed);
      value.complete(subFusingMaterializer().materialize(graph));
      if (isAvailable(out)) {
        inlet.pull();
      }
    }

    @Override
    public void onPush() {
      push(out, Arguments.notNull(inner, "inner").grab());
    }

    @Override
    public void onDownstreamFinish(Throwable cause) {
      if (inner == null) {
        String message = DeferredSource.this + " was cancelled before it ";
        Throwable failure = Endings.failureIn(cause);
        value.completeExceptionally(
            asked
                ? new StreamDetachedException(message + "got its source", failure)
                : new NeverMaterializedException(message + "had any demand", failure));
      }
      cancelStage(cause);
    }

    @Override
    public void postStop() {
      stopCause().ifPresent(value::completeExceptionally);
      if (awaited != null) {
        awaited.abandon(blueprint -> {});
      }
    }
  }
}
