package dev.weir.internal.operators.async;

import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import dev.weir.internal.engine.LogicStage;
import dev.weir.internal.engine.StageLeaf;
import dev.weir.internal.operators.FlowStage;
import dev.weir.stage.GraphStageLogic;

/** Applies a function that may block, on the blocking dispatcher, several elements at a time. */
public final class MapBlocking<I, O> extends FlowStage<I, O> implements StageLeaf.TakesFunction {
  private final int parallelism;
  private final Function<? super I, ? extends O> function;

  public MapBlocking(int parallelism, Function<? super I, ? extends O> function) {
    super("mapBlocking");
    this.parallelism = parallelism;
    this.function = function;
  }

  @Override
  public Object function() {
    return function;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new WindowLogic<I, O>(this, attributes, parallelism, true) {
      @Override
      public void onPush() {
        Call<I, O> call = new Call<>(grab(in));
        try {
          materializer()
              .blockingDispatcher()
              .dispatch(() -> LogicStage.inContextOf(this, () -> run(call)));
        } catch (RuntimeException refusal) {
          discard(call.element);
          failStage(refusal);
          return;
        }
        addCall(call);
        advance();
      }

      /** Runs on the blocking dispatcher. */
      private void run(Call<I, O> call) {
        O result = null;
        Throwable failure = null;
        try {
          result = notNull(function.apply(call.element));
        } catch (Throwable thrown) {
          failure = thrown;
        }
        arrive(call, result, failure);
      }
    };
  }
}
