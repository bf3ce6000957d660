package dev.weir.internal.operators.sink;

import dev.weir.internal.step.ResultSink;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Gathers all elements into a list. */
public final class Seq<T> extends ResultSink<T, List<T>> {
  private List<T> elements = new ArrayList<>();

  @Override
  public boolean accept(T element) {
    return elements.add(element);
  }

  @Override
  protected List<T> result() {
    return Collections.unmodifiableList(elements);
  }

  @Override
  protected void onResultLost() {
    List<T> lost = elements;
    elements = List.of();
    attributes().discardAll(lost);
  }
}
