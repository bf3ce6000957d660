package dev.weir.internal.operators.source;

import dev.weir.internal.step.Drainable;
import dev.weir.internal.step.SourceStep;
import org.jspecify.annotations.Nullable;

/** How a source ends when other threads close its queue. */
abstract class QueueSource<T> extends SourceStep<T> implements Drainable {
  private boolean failing;

  /** Whether the queue was completed, and has given all that it had. */
  abstract boolean isDrained();

  /** For {@code onWake}. {@code failure} is what the queue was failed with, if anything. */
  final void endIfDue(@Nullable Throwable failure) {
    if (failure == null) {
      completeIfDrained();
    } else if (failing) {
      fail(failure);
    } else {
      // One more round, for the elements that are wanted already.
      failing = true;
      waker().wake();
    }
  }

  final void completeIfDrained() {
    if (isDrained()) {
      complete();
    }
  }
}
