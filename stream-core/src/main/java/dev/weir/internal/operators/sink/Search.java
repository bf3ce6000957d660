package dev.weir.internal.operators.sink;

import dev.weir.function.Predicate;
import dev.weir.internal.step.ResultSink;
import dev.weir.internal.step.SinkStep;

/** Looks for the first element for which a predicate gives the answer that is sought. */
public final class Search<T> extends ResultSink<T, Boolean> {
  private final Predicate<? super T> predicate;
  private final boolean sought;
  private final boolean resultIfFound;
  private boolean found;

  private Search(Predicate<? super T> predicate, boolean sought, boolean resultIfFound) {
    this.predicate = predicate;
    this.sought = sought;
    this.resultIfFound = resultIfFound;
  }

  public static <T> SinkStep<T> exists(Predicate<? super T> predicate) {
    return new Search<>(predicate, /* sought= */ true, /* resultIfFound= */ true);
  }

  public static <T> SinkStep<T> none(Predicate<? super T> predicate) {
    return new Search<>(predicate, /* sought= */ true, /* resultIfFound= */ false);
  }

  public static <T> SinkStep<T> forall(Predicate<? super T> predicate) {
    return new Search<>(predicate, /* sought= */ false, /* resultIfFound= */ false);
  }

  @Override
  public boolean accept(T element) {
    try {
      found = predicate.test(element) == sought;
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    return !found || complete();
  }

  @Override
  protected Boolean result() {
    return found == resultIfFound;
  }
}
