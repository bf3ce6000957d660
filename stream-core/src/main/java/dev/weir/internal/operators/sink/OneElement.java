package dev.weir.internal.operators.sink;

import dev.weir.function.Function;
import dev.weir.internal.step.ResultSink;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps the first or the last element, and makes its result from that. */
public final class OneElement<T, R> extends ResultSink<T, R> {
  private final boolean first;
  private final Function<Optional<T>, R> toResult;
  private @Nullable T kept;

  public OneElement(boolean first, Function<Optional<T>, R> toResult) {
    this.first = first;
    this.toResult = toResult;
  }

  /** The element, for a sink that needs one. */
  public static <T> T required(Optional<T> element, String operator) {
    if (element.isEmpty()) {
      throw new NoSuchElementException(operator + " of empty stream");
    }
    return element.get();
  }

  @Override
  public boolean accept(T element) {
    kept = element;
    return !first || complete();
  }

  @Override
  protected R result() throws Exception {
    return toResult.apply(Optional.ofNullable(kept));
  }

  @Override
  protected void onResultLost() {
    if (kept != null) {
      discard(kept);
    }
  }
}
