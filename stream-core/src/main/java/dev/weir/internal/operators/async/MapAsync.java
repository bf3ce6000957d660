package dev.weir.internal.operators.async;

import dev.weir.function.Function;
import dev.weir.internal.util.Futures;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** Replaces each element with the result of a future, several at a time. */
public final class MapAsync<I, O> extends WindowStep<I, O> {
  private final Function<? super I, ? extends CompletionStage<? extends O>> function;

  public MapAsync(
      int parallelism,
      boolean ordered,
      Function<? super I, ? extends CompletionStage<? extends O>> function) {
    super(parallelism, ordered);
    this.function = function;
  }

  @Override
  public boolean accept(I element) {
    if (isFailing()) {
      discard(element); // It was asked for before the failure.
      return false;
    }
    O result = null;
    try {
      CompletionStage<? extends O> future = given(function.apply(element));
      CompletableFuture<? extends O> done = Futures.ifDone(future);
      if (done == null) {
        Call<I, O> call = new Call<>(element);
        await(future, call);
        addCall(call);
      } else {
        result = done.join();
      }
    } catch (Throwable failure) {
      failOn(element, Futures.unwrap(failure));
    }
    if (result != null && isClear()) {
      return afterPassing(next.accept(result));
    }
    addResult(result);
    return advance();
  }
}
