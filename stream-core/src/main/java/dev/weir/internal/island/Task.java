package dev.weir.internal.island;

import org.jspecify.annotations.Nullable;

/** Work that waits in an island's queue. It is there once at most. */
public abstract class Task {
  @Nullable Task nextScheduled;
  boolean scheduled;

  public final boolean isScheduled() {
    return scheduled;
  }

  /** Its turn has come, and no ending waits. */
  protected abstract void serve();
}
