package dev.weir;

import java.util.concurrent.CompletionStage;

/** Feeds a stream. Any thread may call, and no call blocks. Only Weir implements this interface. */
public interface SourceQueue<T> {
  /**
   * Offers {@code element}. A caller that waits for each answer goes no faster than the stream can
   * look at its offers. The future fails only if too many offers are waiting for room.
   */
  CompletionStage<QueueOfferResult> offer(T element);

  /**
   * Completes when the source has emitted its last element, or downstream needs no more. Fails if
   * the queue or the stream fails, or is shut down.
   */
  CompletionStage<Done> watchCompletion();
}
