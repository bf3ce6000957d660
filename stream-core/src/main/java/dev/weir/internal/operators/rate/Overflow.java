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
   * @throws BufferOverflowException if the strategy is to fail
   */
  public static <E> void addToFull(
      Deque<E> buffer, E entry, OverflowStrategy strategy, Consumer<E> discard, Object operator) {
    switch (strategy) {
      case DROP_HEAD -> discard.accept(buffer.removeFirst());
      case DROP_TAIL -> discard.accept(buffer.removeLast());
      case DROP_BUFFER -> {
        buffer.forEach(discard);
        buffer.clear();
      }
      case DROP_NEW -> {
        discard.accept(entry);
        return;
      }
      case FAIL, BACKPRESSURE -> {
        discard.accept(entry);
        throw new BufferOverflowException(
            "Overflow in " + operator + ", which holds at most " + buffer.size() + " elements");
      }
    }
    buffer.add(entry);
  }
}
