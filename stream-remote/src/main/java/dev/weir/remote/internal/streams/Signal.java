package dev.weir.remote.internal.streams;

import org.jspecify.annotations.Nullable;

/**
 * What an end of a stream ref hears.
 *
 * <p>Each end first hears {@link Opened}. The receiver then sends {@link Credit}, and the sender
 * {@link Batch}es within it. Each closes with one last signal, the sender with {@link End} and the
 * receiver with {@link Stop}, whichever began it. A link keeps their order and drops none, or else
 * reports {@link Lost}; so nothing is sent twice, and only an {@code End} completes a stream.
 */
sealed interface Signal {
  /** The ref has been run, and this link leads to the other end. */
  record Opened(Link link) implements Signal {}

  /** There is no other end, or none any more. Nothing follows. */
  record Lost(Throwable cause) implements Signal {}

  /** The sender may take another element while its totals so far are below both of these. */
  record Credit(long elements, long bytes) implements Signal {}

  /** Elements, of which the first has this number, counted from 0. */
  record Batch(long first, Elements elements) implements Signal {}

  /** The sender has sent so many elements in all, and has completed or failed. */
  record End(long sent, @Nullable Throwable failure) implements Signal {}

  /** The receiver has emitted so many elements in all, and has stopped, perhaps for a failure. */
  record Stop(long emitted, @Nullable Throwable failure) implements Signal {}
}
