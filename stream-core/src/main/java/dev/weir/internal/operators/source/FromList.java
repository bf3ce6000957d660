package dev.weir.internal.operators.source;

import dev.weir.internal.step.Discards;
import dev.weir.internal.step.SourceStep;
import dev.weir.internal.step.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Emits the elements of a list by index, which takes half the instructions of its iterator. As the
 * iterator would, it fails if the list grows or shrinks meanwhile.
 */
public final class FromList<T> extends SourceStep<T> {
  private static final Class<?> ARRAY_VIEW = Arrays.asList().getClass();
  private static final Class<?> IMMUTABLE = List.of().getClass();
  private static final Class<?> SMALL_IMMUTABLE = List.of(1).getClass();

  private final List<? extends T> elements;
  private int size;
  private int index;

  public FromList(List<? extends T> elements) {
    this.elements = elements;
  }

  /**
   * Any other list may be copy-on-write, or a view of one. That may change at any time, and only
   * its iterator gives a snapshot.
   */
  public static boolean canRead(Iterable<?> elements) {
    Class<?> type = elements.getClass();
    return type == ArrayList.class
        || type == IMMUTABLE
        || type == SMALL_IMMUTABLE
        || type == ARRAY_VIEW;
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
    // Locals, because a store to a field for each element slows the whole loop by a fifth.
    List<? extends T> list = elements;
    Step<T, ?> receiver = next;
    int position = index;
    int end = size;
    Throwable failure = null;
    slices:
    do {
      do {
        T element;
        try {
          element = notNull(list.get(position++));
        } catch (Throwable thrown) {
          failure = thrown;
          break slices;
        }
        if (!receiver.accept(element) || position == end) {
          break slices;
        }
      } while (spendWithinSlice());
    } while (nextSlice());
    index = position;
    if (list.size() != size) {
      return fail(new ConcurrentModificationException("The list of " + describe() + " changed"));
    }
    if (failure != null && supervise(failure, null)) {
      if (position == 1 && index == 0) {
        return fail(failure); // Each restart would meet the same first element.
      }
      pullAgainLater();
    }
    return index == size && complete();
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (cause != null && ownsElements() && index < elements.size()) {
      Discards.rest(elements.listIterator(index), attributes());
    }
  }

  @Override
  protected void onRestart() {
    index = 0;
  }
}
