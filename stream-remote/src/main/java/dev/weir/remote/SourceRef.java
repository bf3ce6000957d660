package dev.weir.remote;

import dev.weir.NotUsed;
import dev.weir.remote.internal.streams.SourceHandle;
import dev.weir.stream.Source;

/**
 * The right to receive the elements of a running stream, once. {@link StreamRefs#sourceRef} makes
 * it. It can be a message or part of one, needs no codec of yours, and can be passed on.
 */
@SuppressWarnings("exports") // Nobody else may implement it.
public sealed interface SourceRef<T> permits SourceHandle {
  /** The elements. It behaves as {@link StreamRefs#sinkRef} does, and fails if it is run again. */
  Source<T, NotUsed> getSource();
}
