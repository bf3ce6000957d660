package dev.weir.internal.operators.source;

import dev.weir.function.Creator;
import dev.weir.internal.step.SourceStep;
import dev.weir.internal.util.Arguments;
import java.util.Collections;
import java.util.Iterator;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** Emits the elements of a {@link java.util.stream.Stream}, and closes it. */
public final class FromJavaStream<T> extends SourceStep<T> {
  private final Creator<? extends BaseStream<? extends T, ?>> create;
  private @Nullable BaseStream<? extends T, ?> stream;
  private Iterator<? extends T> remaining = Collections.emptyIterator();

  public FromJavaStream(Creator<? extends BaseStream<? extends T, ?>> create) {
    this.create = create;
  }

  @Override
  protected void onStart() {
    try {
      BaseStream<? extends T, ?> opened = Arguments.notNull(create.create(), "A stream");
      stream = opened;
      remaining = opened.iterator();
    } catch (Throwable failure) {
      fail(failure);
    }
  }

  @Override
  protected boolean onPull() {
    T element;
    do {
      try {
        if (!remaining.hasNext()) {
          close();
          return complete();
        }
        element = notNull(remaining.next());
      } catch (Throwable failure) {
        return fail(failure);
      }
    } while (next.accept(element) && spend());
    return false;
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    close();
  }

  private void close() {
    BaseStream<? extends T, ?> open = stream;
    stream = null;
    if (open != null) {
      open.close();
    }
  }
}
