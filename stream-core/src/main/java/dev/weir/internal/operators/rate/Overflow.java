package dev.weir.internal.operators.rate;

import dev.weir.BufferOverflowException;
import dev.weir.OverflowStrategy;
import java.util.Deque;
import java.util.function.Consumer;

/** Carries out an {@link OverflowStrategy}. */
public final class Overflow {
  private Overflow() {}

  /**
   * Adds {@code entry} to a buffer that is full, or does not, as the strategy says. Whatever is
   * left out goes to {@code discard}. A buffer that backpressures never gets here.
   *
   * @return false if the strategy is to fail
   */
  public static <E> boolean addToFull(
      Deque<E> buffer, E entry, OverflowStrategy strategy, Consumer<E> discard) {
    switch (strategy) {
      case DROP_HEAD -> discard.accept(buffer.removeFirst());
      case DROP_TAIL -> discard.accept(buffer.removeLast());
      case DROP_BUFFER -> {
        buffer.forEach(discard);
        buffer.clear();
      }
      case DROP_NEW, FAIL, BACKPRESSURE -> {
        discard.accept(entry);
        return strategy == OverflowStrategy.DROP_NEW;
      }
    }
    return buffer.add(entry);
  }

  public static BufferOverflowException exception(String operator, int capacity) {
    return new BufferOverflowException(
        "Overflow in " + operator + ", which holds at most " + capacity + " elements");
  }
}
