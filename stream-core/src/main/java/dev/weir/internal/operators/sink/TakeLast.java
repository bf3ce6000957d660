package dev.weir.internal.operators.sink;

import dev.weir.internal.step.ResultSink;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;

/** Keeps the latest elements. */
public final class TakeLast<T> extends ResultSink<T, List<T>> {
  private final int limit;
  private Queue<T> latest = new ArrayDeque<>();

  public TakeLast(int limit) {
    this.limit = limit;
  }

  @Override
  public boolean accept(T element) {
    if (latest.size() == limit) {
      latest.remove();
    }
    return latest.add(element);
  }

  @Override
  protected List<T> result() {
    return List.copyOf(latest);
  }

  @Override
  protected void onResultLost() {
    attributes().discardAll(latest);
  }
}
