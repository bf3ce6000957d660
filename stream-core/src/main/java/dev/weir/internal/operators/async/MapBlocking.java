package dev.weir.internal.operators.async;

import dev.weir.AbruptTerminationException;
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
    if (isFailing()) {
      discard(element); // It was asked for before the failure.
      return false;
    }
    Call<I, O> call = new Call<>(element);
    Arrivals<I, O> arrivals = arrivals();
    try {
      runBlocking(() -> run(call, arrivals));
    } catch (Throwable refusal) {
      discard(element);
      return fail(refusal);
    }
    island.blockingCalls++;
    expect(call);
    addCall(call);
    return advance();
  }

  /** Runs on the blocking dispatcher. */
  private void run(Call<I, O> call, Arrivals<I, O> arrivals) {
    O result = null;
    Throwable failure = null;
    call.thread = Thread.currentThread();
    try {
      if (island.isBeingShutDown()) {
        throw new AbruptTerminationException("The stream was stopped before this call began", null);
      }
      result = given(function.apply(call.element));
    } catch (Throwable thrown) {
      failure = thrown;
    }
    call.thread = null;
    arrivals.add(call, result, failure);
  }

  @Override
  void onReturned() {
    island.blockingCalls--;
  }

  @Override
  protected boolean gainsFromCopy() {
    return false;
  }
}
