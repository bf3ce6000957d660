package dev.weir.stage;

/** Thread-local state, such as a trace id, that a stream's code is to see on every thread. */
@FunctionalInterface
public interface RunContext {
  /**
   * Sets the state on this thread, for one turn of an island or one call of {@code mapBlocking}.
   * Closing the result must put back what was there: the turns of two streams may nest.
   */
  AutoCloseable enter();
}
