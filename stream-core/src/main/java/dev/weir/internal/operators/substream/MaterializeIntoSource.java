package dev.weir.internal.operators.substream;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.ClosedShape;
import dev.weir.graph.Graph;
import dev.weir.internal.operators.SourceStage;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Futures;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.GraphStageLogic;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** Runs a closed graph, and emits the result of its future. */
public final class MaterializeIntoSource<T> extends SourceStage<T, CompletionStage<NotUsed>> {
  private final Graph<ClosedShape, ? extends CompletionStage<T>> graph;

  public MaterializeIntoSource(Graph<ClosedShape, ? extends CompletionStage<T>> graph) {
    super("materializeIntoSource");
    this.graph = graph;
  }

  @Override
  public Pair<GraphStageLogic, CompletionStage<NotUsed>> createLogicAndMaterializedValue(
      Attributes attributes) {
    Logic logic = new Logic(attributes);
    return Pair.create(logic, logic.started);
  }

  private final class Logic extends GraphStageLogic {
    final CompletableFuture<NotUsed> started = new CompletableFuture<>();
    private final Attributes attributes;

    Logic(Attributes attributes) {
      super(shape());
      this.attributes = attributes;
      setHandler(out, eagerTerminateOutput());
    }

    @Override
    public void preStart() {
      if (materializer().isShutdown()) {
        return; // The abort is on its way.
      }
      // A run of its own: a failure that it shows in its future has not been seen in this one.
      CompletionStage<T> result = materializer().materialize(graph, attributes);
      Arguments.notNull(result, "The materialized value of the sink");
      started.complete(NotUsed.getInstance());
      AsyncCallback<T> succeeded = createAsyncCallback(this::emitResult, this::discard);
      AsyncCallback<NotUsed> empty = createAsyncCallback(ignored -> completeStage());
      AsyncCallback<Throwable> failed = createAsyncCallback(this::failStage, this::reportFailure);
      result.whenComplete(
          (value, failure) -> {
            if (failure != null) {
              failed.invoke(Futures.unwrap(failure));
            } else if (value == null) {
              empty.invoke(NotUsed.getInstance());
            } else {
              succeeded.invoke(value);
            }
          });
    }

    private void emitResult(T value) {
      emit(out, value);
      complete(out);
    }

    @Override
    public void postStop() {
      stopCause().ifPresent(started::completeExceptionally);
    }
  }
}
