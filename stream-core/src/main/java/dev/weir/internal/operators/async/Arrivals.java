package dev.weir.internal.operators.async;

import dev.weir.internal.island.Waker;
import dev.weir.internal.util.Futures;
import dev.weir.internal.util.Heap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The calls whose futures have completed, on their way to the island.
 *
 * <p>They lie on a stack. Any thread pushes, and the island takes all at once; the compare-and-set
 * publishes the outcome. Whoever pushes onto an empty stack wakes the island afterwards, so no call
 * is stranded and a burst of them costs one message. Closing swaps the stack for a mark, so each
 * call is either taken or late.
 */
final class Arrivals<I, R> {
  private static final Call<?, ?> CLOSED = new Call<>("closed");

  private final AtomicReference<@Nullable Call<?, ?>> top = new AtomicReference<>();
  private final Waker waker;
  private final Consumer<Call<I, R>> onLate;

  Arrivals(Waker waker, Consumer<Call<I, R>> onLate) {
    this.waker = waker;
    this.onLate = onLate;
  }

  /** Any thread may call. */
  @Nullable Void add(Call<I, R> call, @Nullable R result, @Nullable Throwable failure) {
    call.result = result;
    call.failure = failure == null ? null : Futures.unwrap(failure);
    Call<?, ?> seen;
    do {
      seen = top.get();
      if (seen == CLOSED) {
        acceptLate(call);
        return null;
      }
      call.next = own(seen);
    } while (!top.compareAndSet(seen, call));
    if (seen == null) {
      waker.wake();
    }
    return null;
  }

  private void acceptLate(Call<I, R> call) {
    for (int times = 0; ; times++) {
      try {
        onLate.accept(call);
        return;
      } catch (OutOfMemoryError full) {
        Heap.makeRoom(full, times);
      }
    }
  }

  /** The oldest call, linked to the others. Not after {@link #close}. */
  @Nullable Call<I, R> takeAll() {
    return top.get() == null ? null : reverse(own(top.getAndSet(null)));
  }

  /** As {@link #takeAll}, and any later call is late. */
  @Nullable Call<I, R> close() {
    return reverse(own(top.getAndSet(CLOSED)));
  }

  @SuppressWarnings("unchecked") // Only the mark is no call of these types.
  private @Nullable Call<I, R> own(@Nullable Call<?, ?> call) {
    return (Call<I, R>) call;
  }

  private @Nullable Call<I, R> reverse(@Nullable Call<I, R> stack) {
    Call<I, R> reversed = null;
    while (stack != null) {
      Call<I, R> rest = stack.next;
      stack.next = reversed;
      reversed = stack;
      stack = rest;
    }
    return reversed;
  }
}
