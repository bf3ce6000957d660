package dev.weir.internal.operators.async;

import dev.weir.function.Function;
import dev.weir.internal.util.Futures;
import dev.weir.stage.CallPolicy;
import dev.weir.stage.Materializer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** Attempts that are futures. */
public final class RetriedFutures<I, O> extends RetryingStep<I, O> {
  private final Function<? super I, ? extends CompletionStage<? extends O>> function;

  public RetriedFutures(
      int parallelism,
      boolean ordered,
      Function<? super Materializer, ? extends CallPolicy<? super I, ? super O>> policies,
      Function<? super I, ? extends CompletionStage<? extends O>> function) {
    super(parallelism, ordered, policies);
    this.function = function;
  }

  @Override
  boolean begin(Call<Job<I, O>, O> attempt, I element, Arrivals<Job<I, O>, O> target) {
    try {
      CompletionStage<? extends O> future = given(function.apply(element));
      CompletableFuture<? extends O> done = Futures.ifDone(future);
      if (done == null) {
        attempt.future = future;
        future.handle((result, failure) -> target.add(attempt, result, failure));
        return false;
      }
      attempt.result = done.join();
    } catch (Throwable failure) {
      attempt.failure = Futures.unwrap(failure);
    }
    return true;
  }

  @Override
  protected boolean gainsFromCopy() {
    return false;
  }
}
