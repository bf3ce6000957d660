package dev.weir.internal.operators.async;

import dev.weir.internal.util.Futures;
import dev.weir.internal.util.Interruptible;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** The work on one element, and in time its outcome. */
class Call<I, R> {
  final I element;

  // Any thread may write these once, before it hands the call to the island.
  @Nullable R result;
  @Nullable Throwable failure;

  /** Until it has settled; a blocking call has none. */
  @Nullable CompletionStage<? extends R> future;

  /** The link in a list of calls whose futures have completed. */
  @Nullable Call<I, R> next;

  /** Whether the island has seen the outcome. Only then may it read the fields above. */
  boolean settled;

  /** Whether its failure ends the stream. */
  boolean fatal;

  /** While the island listens for it: since when, and its neighbours in the order of their age. */
  long since;

  @Nullable Call<I, R> older;
  @Nullable Call<I, R> newer;

  /** The thread that is making a blocking call. */
  volatile @Nullable Thread thread;

  /** For a blocking call. */
  @Nullable Interruptible work;

  Call(I element) {
    this.element = element;
  }

  /** Interrupts the call, or cancels its future. Only the island may call. */
  final void breakOff() {
    if (work != null) {
      work.interrupt();
    } else if (future != null) {
      Futures.cancel(future);
    }
  }
}
