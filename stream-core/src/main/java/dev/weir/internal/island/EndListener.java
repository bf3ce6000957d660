package dev.weir.internal.island;

/** Hears at once of an end that its island may be too blocked to read from its mail. */
public interface EndListener {
  /**
   * The island is being aborted, or a neighbour across a boundary has cancelled or failed. Any
   * thread may call, and more than once. Must not block or throw.
   */
  void onEnd(Throwable cause);

  /** As {@link #onEnd}, when it is a neighbour upstream that has failed. */
  default void onUpstreamFailure(Throwable cause) {
    onEnd(cause);
  }
}
