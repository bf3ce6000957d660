package dev.weir.internal.operators.async;

import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import dev.weir.internal.engine.StageLeaf;
import dev.weir.internal.operators.FlowStage;
import dev.weir.internal.util.Futures;
import dev.weir.stage.GraphStageLogic;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** Replaces each element with the result of a future, several at a time. */
public final class MapAsync<I, O> extends FlowStage<I, O> implements StageLeaf.TakesFunction {
  private final int parallelism;
  private final boolean ordered;
  private final Function<? super I, ? extends CompletionStage<? extends O>> function;

  public MapAsync(
      int parallelism,
      boolean ordered,
      Function<? super I, ? extends CompletionStage<? extends O>> function) {
    super(ordered ? "mapAsync" : "mapAsyncUnordered");
    this.parallelism = parallelism;
    this.ordered = ordered;
    this.function = function;
  }

  @Override
  public Object function() {
    return function;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new WindowLogic<I, O>(this, attributes, parallelism, ordered) {
      @Override
      public void onPush() {
        I element = grab(in);
        try {
          CompletionStage<? extends O> future = notNull(function.apply(element));
          CompletableFuture<? extends O> done = ifDone(future);
          if (done == null) {
            Call<I, O> call = new Call<>(element);
            await(future, call);
            addCall(call);
          } else {
            addResult(done.join());
          }
        } catch (Throwable failure) {
          supervise(Futures.unwrap(failure), element);
        }
        advance();
      }
    };
  }
}
