package dev.weir.internal.operators.source;

import dev.weir.Pair;
import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import dev.weir.internal.step.SourceStep;
import dev.weir.internal.step.StepReport;
import dev.weir.internal.util.Arguments;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** As {@link Unfold}, with one future at a time. Demand that asked for it lasts until it is met. */
public final class UnfoldAsync<S extends @Nullable Object, T> extends SourceStep<T> {
  private final Function<? super S, ? extends CompletionStage<Optional<Pair<S, T>>>> function;
  private S state;
  private @Nullable Awaited<Optional<Pair<S, T>>> awaited;

  @SuppressWarnings("NullAway.Init") // The constructor may take only the final fields.
  private UnfoldAsync(
      Function<? super S, ? extends CompletionStage<Optional<Pair<S, T>>>> function) {
    this.function = function;
  }

  public static <S extends @Nullable Object, T> SourceStep<T> from(
      S initial, Function<? super S, ? extends CompletionStage<Optional<Pair<S, T>>>> function) {
    UnfoldAsync<S, T> step = new UnfoldAsync<>(function);
    step.state = initial;
    return step;
  }

  @Override
  protected boolean onPull() {
    T element;
    do {
      try {
        element = advance();
      } catch (Throwable failure) {
        return fail(failure);
      }
    } while (element != null && next.accept(element) && spend());
    return false;
  }

  /** The next element; or null, if it has not come yet or this step has ended. */
  private @Nullable T advance() throws Exception {
    if (awaited == null) {
      awaited = new Awaited<>(function.apply(state));
      awaited.wakes(waker());
    }
    Awaited.Outcome<Optional<Pair<S, T>>> outcome = awaited.outcome();
    if (outcome == null) {
      return null;
    }
    awaited = null;
    Throwable failure = outcome.failure();
    if (failure != null) {
      fail(failure);
      return null;
    }
    Optional<Pair<S, T>> result = Arguments.notNull(outcome.value(), "unfoldAsync's result");
    if (result.isEmpty()) {
      complete();
      return null;
    }
    state = result.get().first();
    return notNull(result.get().second());
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (awaited != null) {
      awaited.cancelIfAsked(attributes());
      awaited.abandon(new DiscardElement<>(attributes()));
    }
  }

  private record DiscardElement<S extends @Nullable Object, T>(Attributes hooks)
      implements Consumer<Optional<Pair<S, T>>> {
    @Override
    public void accept(Optional<Pair<S, T>> result) {
      result.map(Pair::second).ifPresent(hooks::discard);
    }
  }

  @Override
  protected void report(StepReport report) {
    if (awaited != null) {
      awaited.report(report);
    }
  }
}
