package dev.weir.internal.operators.source;

import dev.weir.internal.engine.SourceStep;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.RandomAccess;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Emits the elements of a list by index, which takes half the instructions of its iterator. As the
 * iterator would, it fails if the list grows or shrinks meanwhile.
 */
public final class FromList<T> extends SourceStep<T> {
  private final List<? extends T> elements;
  private int size;
  private int index;

  private FromList(List<? extends T> elements) {
    this.elements = elements;
  }

  /** The quickest source for {@code elements}. */
  public static <T> SourceStep<T> orIterable(Iterable<? extends T> elements) {
    // A copy-on-write list may change at any time, and only its iterator gives a snapshot.
    return elements instanceof RandomAccess
            && elements instanceof List<? extends T> list
            && !(elements instanceof CopyOnWriteArrayList)
        ? new FromList<>(list)
        : new FromIterable<>(elements);
  }

  @Override
  protected void onStart() {
    size = elements.size();
    if (size == 0) {
      complete();
    }
  }

  @Override
  protected boolean onPull() {
    boolean wantsMore;
    do {
      int position = index++;
      T element;
      try {
        if (elements.size() != size) {
          return fail(
              new ConcurrentModificationException("The list of " + describe() + " changed"));
        }
        element = notNull(elements.get(position));
      } catch (Throwable failure) {
        wantsMore = supervise(failure, null);
        continue;
      }
      wantsMore = next.accept(element);
    } while (index < size && wantsMore && spend());
    return index == size && complete();
  }

  @Override
  protected void onRestart() {
    index = 0;
  }
}
