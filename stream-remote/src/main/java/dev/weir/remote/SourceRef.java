package dev.weir.remote;

import dev.weir.NotUsed;
import dev.weir.stream.Source;

/**
 * The right to receive the elements of a running stream, once. {@link StreamRefs#sourceRef} makes
 * it. It can be a message or part of one, needs no codec of yours, and can be passed on. Only Weir
 * implements this interface.
 */
public interface SourceRef<T> {
  /** The elements. It behaves as {@link StreamRefs#sinkRef} does, and fails if it is run again. */
  Source<T, NotUsed> getSource();
}
