package dev.weir.internal.operators.rate;

import dev.weir.NotUsed;
import dev.weir.function.Function;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.internal.step.DetachedStep;
import dev.weir.internal.step.Step;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import java.util.Collections;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Answers a fast downstream from an iterator over the latest element. */
public final class Expand<I, O> extends DetachedStep<I, O> {
  private final Function<? super I, ? extends Iterator<? extends O>> expander;

  /** Whether an element goes out itself, before its iterator's values. */
  private final boolean extrapolates;

  /** The latest element, until downstream asks for its first value. */
  private @Nullable I fresh;

  private boolean freshIsFromUpstream;
  private Iterator<? extends O> values = Collections.emptyIterator();

  /** Whether upstream has had its chance to replace {@code values}. */
  private boolean upstreamAsked;

  private Expand(
      Function<? super I, ? extends Iterator<? extends O>> expander, boolean extrapolates) {
    this.expander = expander;
    this.extrapolates = extrapolates;
  }

  public static <I, O> Graph<FlowShape<I, O>, NotUsed> of(
      Function<? super I, ? extends Iterator<? extends O>> expander) {
    return StepGraph.<I, O, NotUsed, Step<I, O>>waitingFlow(
        "expand", expander, () -> new Expand<I, O>(expander, false));
  }

  public static <T> Graph<FlowShape<T, T>, NotUsed> extrapolating(
      Function<? super T, ? extends Iterator<? extends T>> extrapolator, @Nullable T initial) {
    return StepGraph.waitingFlow(
        "extrapolate", extrapolator, () -> startingWith(initial, extrapolator));
  }

  private static <T> Step<T, T> startingWith(
      @Nullable T initial, Function<? super T, ? extends Iterator<? extends T>> extrapolator) {
    Expand<T, T> step = new Expand<>(extrapolator, true);
    step.fresh = initial;
    return step;
  }

  @Override
  protected void onStart() {
    update();
  }

  @Override
  public boolean accept(I element) {
    fresh = element;
    freshIsFromUpstream = true;
    return advance();
  }

  @Override
  protected boolean advance() {
    if (demand && fresh != null) {
      emitFirstValue(fresh);
      upstreamAsked = false;
      pullAgainLater();
    } else if (demand && !upstreamAsked) {
      upstreamAsked = true;
      pullAgainLater();
    } else if (demand && !letOthersGoFirst(true)) {
      emitMoreValues();
    }
    return update();
  }

  @SuppressWarnings("unchecked") // The two types are the same where it extrapolates.
  private void emitFirstValue(I element) {
    fresh = null;
    O value;
    try {
      values =
          extrapolates
              ? Arguments.notNull(expander.apply(element), "An extrapolation")
              : given(expander.apply(element));
      value = extrapolates ? (O) element : values.hasNext() ? given(values.next()) : null;
    } catch (Throwable failure) {
      giveUpValues(failure, freshIsFromUpstream ? element : null);
      return;
    }
    if (value != null) {
      demand = false;
      demand = next.accept(value);
    }
  }

  private void emitMoreValues() {
    do {
      O value;
      try {
        if (!values.hasNext()) {
          return;
        }
        value = given(values.next());
      } catch (Throwable failure) {
        giveUpValues(failure, null);
        return;
      }
      emit(value);
    } while (demand && spend() && fresh == null);
    if (demand) {
      pullAgainLater();
    }
  }

  private void giveUpValues(Throwable failure, @Nullable I element) {
    values = Collections.emptyIterator();
    supervise(failure, element);
  }

  @Override
  protected boolean update() {
    return upstreamDone ? fresh == null && complete() : readAhead(fresh == null);
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (fresh != null && freshIsFromUpstream) {
      discard(fresh);
    }
  }
}
