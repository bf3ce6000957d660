package dev.weir.internal.operators.io;

import dev.weir.NonFailureCancellation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.temporal.ChronoUnit;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Reads a {@link Pipe} for a Java stream. */
public final class PipeSpliterator<T> extends Spliterators.AbstractSpliterator<T> {
  private final Pipe<T> pipe;

  private PipeSpliterator(Pipe<T> pipe) {
    super(Long.MAX_VALUE, ORDERED | NONNULL);
    this.pipe = pipe;
  }

  public static <T> Stream<T> streamOf(Pipe<T> pipe) {
    return StreamSupport.stream(new PipeSpliterator<>(pipe), false)
        .onClose(
            () -> {
              pipe.closeReader(NonFailureCancellation.NO_MORE_ELEMENTS_NEEDED);
              pipe.wakeStep();
            });
  }

  @Override
  public boolean tryAdvance(Consumer<? super T> action) {
    T element;
    try {
      element = pipe.take(ChronoUnit.FOREVER.getDuration());
    } catch (IOException failure) {
      if (failure.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      throw new UncheckedIOException(failure);
    }
    if (element == null) {
      return false;
    }
    action.accept(element);
    return true;
  }
}
