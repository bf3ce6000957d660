package dev.weir.internal.operators.async;

import dev.weir.function.Function;
import dev.weir.stage.CallPolicy;
import dev.weir.stage.Materializer;
import org.jspecify.annotations.Nullable;

/** Attempts that block, on the blocking dispatcher. */
public final class RetriedBlocking<I, O> extends RetryingStep<I, O> {
  private final Function<? super I, ? extends O> function;

  public RetriedBlocking(
      int parallelism,
      boolean ordered,
      Function<? super Materializer, ? extends CallPolicy<? super I, ? super O>> policies,
      Function<? super I, ? extends O> function) {
    super(parallelism, ordered, policies);
    this.function = function;
  }

  @Override
  boolean begin(Call<Job<I, O>, O> attempt, I element, Arrivals<Job<I, O>, O> target) {
    beginBlocking(attempt, target, function, element);
    return false;
  }

  /** A call that returns null has had its effect, so it is not made again. */
  @Override
  @Nullable Exception faultOf(@Nullable O result) throws Exception {
    return super.faultOf(given(result));
  }

  @Override
  protected boolean gainsFromCopy() {
    return false;
  }
}
