package dev.weir.internal.operators.source;

import dev.weir.function.Function;
import dev.weir.function.Predicate;
import dev.weir.internal.step.SourceStep;
import org.jspecify.annotations.Nullable;

/** Emits a seed, and then each element's successor, while they pass a test. */
public final class Iterate<T> extends SourceStep<T> {
  private final T seed;
  private final Predicate<? super T> hasNext;
  private final Function<? super T, ? extends T> successor;
  private @Nullable T emitted;

  public Iterate(T seed, Predicate<? super T> hasNext, Function<? super T, ? extends T> successor) {
    this.seed = seed;
    this.hasNext = hasNext;
    this.successor = successor;
  }

  @Override
  protected boolean onPull() {
    T element;
    do {
      try {
        element = emitted == null ? seed : notNull(successor.apply(emitted));
        if (!hasNext.test(element)) {
          return complete();
        }
      } catch (Throwable failure) {
        return fail(failure);
      }
      emitted = element;
    } while (next.accept(element) && spend());
    return false;
  }
}
