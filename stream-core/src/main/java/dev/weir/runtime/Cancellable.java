package dev.weir.runtime;

/** A handle on something scheduled. Any thread may use it. */
public interface Cancellable {
  /** Prevents what has not happened yet. True if this call is the one that did so. */
  boolean cancel();

  /** Whether it has been cancelled. */
  boolean isCancelled();
}
