package dev.weir.internal.operators.async;

import dev.weir.function.Function;

/** Applies a function that may block, on the blocking dispatcher, several elements at a time. */
public final class MapBlocking<I, O> extends WindowStep<I, O> {
  private final Function<? super I, ? extends O> function;

  public MapBlocking(int parallelism, Function<? super I, ? extends O> function) {
    super(parallelism, true);
    this.function = function;
  }

  @Override
  public boolean accept(I element) {
    Call<I, O> call = new Call<>(element);
    Arrivals<I, O> arrivals = arrivals();
    try {
      runBlocking(() -> run(call, arrivals));
    } catch (RuntimeException refusal) {
      discard(element);
      return fail(refusal);
    }
    addCall(call);
    return advance();
  }

  /** Runs on the blocking dispatcher. */
  private void run(Call<I, O> call, Arrivals<I, O> arrivals) {
    O result = null;
    Throwable failure = null;
    try {
      result = given(function.apply(call.element));
    } catch (Throwable thrown) {
      failure = thrown;
    }
    arrivals.add(call, result, failure);
  }

  @Override
  protected boolean gainsFromCopy() {
    return false;
  }
}
