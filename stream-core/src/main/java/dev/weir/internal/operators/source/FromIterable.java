package dev.weir.internal.operators.source;

import dev.weir.function.Creator;
import dev.weir.internal.step.Discards;
import dev.weir.internal.step.SourceStep;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Unchecked;
import java.util.Collection;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Emits what an iterator gives. */
public final class FromIterable<T> extends SupervisedSource<T> {
  private final Iterable<? extends T> elements;
  private @Nullable Iterator<? extends T> iterator;

  public FromIterable(Iterable<? extends T> elements) {
    this.elements = elements;
  }

  public static <T> SourceStep<T> of(Creator<? extends Iterator<? extends T>> create) {
    return new FromIterable<>(new Created<T>(create));
  }

  private record Created<T>(Creator<? extends Iterator<? extends T>> create)
      implements Iterable<T> {
    @Override
    @SuppressWarnings("unchecked") // An iterator only gives elements.
    public Iterator<T> iterator() {
      try {
        return (Iterator<T>) create.create();
      } catch (Exception failure) {
        throw Unchecked.rethrow(failure);
      }
    }
  }

  @Override
  protected void onStart() {
    if (elements instanceof Collection) {
      completeIfExhausted();
    }
  }

  @Override
  protected boolean onPull() {
    do {
      T element;
      try {
        Iterator<? extends T> remaining = iterator();
        if (!remaining.hasNext()) {
          return complete();
        }
        element = notNull(remaining.next());
      } catch (Throwable failure) {
        if (recover(failure)) {
          continue;
        }
        return false;
      }
      endStreak();
      if (!next.accept(element)) {
        lookAhead();
        return false;
      }
    } while (spend());
    if (isEndUrgent()) {
      completeIfExhausted();
    }
    return false;
  }

  /**
   * Completion needs no demand, so it has to be looked for. An iterator that is not a collection's
   * may block in {@code hasNext}, and must not hold up the element that it has just given.
   */
  private void lookAhead() {
    if (elements instanceof Collection || isEndUrgent()) {
      completeIfExhausted();
    } else {
      wakeWhenIdle();
    }
  }

  @Override
  protected void onIdle() {
    completeIfExhausted();
  }

  private void completeIfExhausted() {
    try {
      if (!iterator().hasNext()) {
        complete();
      }
    } catch (Throwable failure) {
      recover(failure);
    }
  }

  private Iterator<? extends T> iterator() {
    if (iterator == null) {
      iterator = Arguments.notNull(elements.iterator(), "An iterator");
    }
    return iterator;
  }

  /** Without an iterator there is nothing to resume. */
  private boolean recover(Throwable failure) {
    return iterator == null ? fail(failure) : superviseRead(failure);
  }

  @Override
  protected void onRestart() {
    iterator = null;
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (cause != null && ownsElements() && elements instanceof Collection && ownFailure() == null) {
      Discards.rest(iterator(), attributes());
    }
  }
}
