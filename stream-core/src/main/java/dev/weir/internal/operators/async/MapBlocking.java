package dev.weir.internal.operators.async;

import dev.weir.function.Function;
import dev.weir.function.Procedure;
import org.jspecify.annotations.Nullable;

/** Applies a function that may block, on the blocking dispatcher, several elements at a time. */
@SuppressWarnings("NullAway.Init") // The function is set by the factories.
public final class MapBlocking<I, O> extends WindowStep<I, O> {
  /** Null stands for no result. */
  private Function<? super I, ? extends @Nullable O> function;

  private MapBlocking(int parallelism, boolean ordered) {
    super(parallelism, ordered);
  }

  public static <I, O> MapBlocking<I, O> mapping(
      int parallelism, boolean ordered, Function<? super I, ? extends O> function) {
    MapBlocking<I, O> step = new MapBlocking<>(parallelism, ordered);
    step.function = (I element) -> step.given(function.apply(element));
    return step;
  }

  /** One that emits nothing. */
  @SuppressWarnings("NullAway") // It cannot see the bound of the function's result.
  public static <I> MapBlocking<I, Void> consuming(int parallelism, Procedure<? super I> action) {
    MapBlocking<I, Void> step = new MapBlocking<>(parallelism, false);
    step.function =
        (I element) -> {
          action.apply(element);
          return null;
        };
    return step;
  }

  @Override
  public boolean accept(I element) {
    if (isFailing()) {
      discard(element); // It was asked for before the failure.
      return false;
    }
    Call<I, O> call = new Call<>(element);
    try {
      beginBlocking(call, arrivals(), function, element);
    } catch (Throwable refusal) {
      discard(element);
      return fail(refusal);
    }
    expect(call);
    addCall(call);
    return advance();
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
