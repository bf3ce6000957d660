package dev.weir.stage;

import dev.weir.Done;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * The way into a stage from outside. Any thread may invoke it at any time, even before the stage
 * has started, and one thread's events are handled in order. Events wait in an unbounded queue:
 * limiting them is the caller's job. Only Weir implements this interface.
 */
public interface AsyncCallback<T extends @Nullable Object> {
  /** Has the event handled inside the stage, unless that has stopped by then. */
  void invoke(T event);

  /**
   * As {@link #invoke}. The result completes once the event has been handled. It fails with what
   * the handler threw, or with a {@link dev.weir.StreamDetachedException} if the stage has stopped.
   */
  CompletionStage<Done> invokeWithFeedback(T event);

  /** The same as {@link #invokeWithFeedback}. */
  default CompletionStage<Done> invokeWithFeedbackCompletionStage(T event) {
    return invokeWithFeedback(event);
  }
}
