package dev.weir.remote;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.stream.Sink;
import java.util.concurrent.CompletionStage;

/**
 * The right to feed a running stream, once. {@link StreamRefs#sinkRef} makes it. It can be a
 * message or part of one, needs no codec of yours, and can be passed on. Only Weir implements this
 * interface.
 */
public interface SinkRef<T> {
  /**
   * The way in. It behaves as {@link StreamRefs#sourceRef} does, and cancels if it is run again.
   */
  Sink<T, NotUsed> getSink();

  /**
   * As {@link #getSink}, with a future in place of the log. Wait for it before you close the node.
   *
   * <p>It completes when upstream has completed and the other end has emitted every element. It
   * fails with whatever failed either stream, or with a {@link dev.weir.StreamDetachedException} if
   * the other end merely wanted no more. If a node was lost, all may have arrived nevertheless.
   */
  Sink<T, CompletionStage<Done>> getConfirmedSink();
}
