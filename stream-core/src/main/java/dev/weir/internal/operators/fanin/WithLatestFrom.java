package dev.weir.internal.operators.fanin;

import dev.weir.function.Function2;
import dev.weir.internal.step.Input;
import dev.weir.internal.step.Junction;
import org.jspecify.annotations.Nullable;

/** Combines each element of the first input with the latest of the second, which is always read. */
@SuppressWarnings("NullAway.Init") // Set at the start.
public final class WithLatestFrom<A, B, O> extends Junction<Void, O, Object> {
  private final Function2<? super A, ? super B, ? extends O> function;
  private Input<Object> main;
  private Input<Object> other;
  private @Nullable Object latest;

  public WithLatestFrom(Function2<? super A, ? super B, ? extends O> function) {
    this.function = function;
  }

  @Override
  protected void onStart() {
    main = inputs().get(0);
    other = inputs().get(1);
    other.request();
    main.request();
  }

  @Override
  protected boolean onPull() {
    demand = true;
    advance();
    return false;
  }

  @Override
  protected void onElement(Input<Object> input) {
    if (input == other) {
      latest = other.take();
      other.request();
    }
    advance();
  }

  @Override
  protected void onFinish(Input<Object> input) {
    advance();
  }

  private void advance() {
    if (demand && latest != null && main.hasElement() && !hasEnded()) {
      O combined = combine(main.take(), latest);
      if (combined != null) {
        demand = false;
        demand = next.accept(combined);
      }
      main.request();
    }
    if (main.isExhausted() || (latest == null && other.isExhausted())) {
      complete();
    }
  }

  @SuppressWarnings("unchecked") // The shape has checked what each input gives.
  private @Nullable O combine(Object element, Object with) {
    try {
      return notNull(function.apply((A) element, (B) with));
    } catch (Throwable failure) {
      supervise(failure, element);
      return null;
    }
  }
}
