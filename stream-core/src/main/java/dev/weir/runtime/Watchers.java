package dev.weir.runtime;

import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Log;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Those who wait for one actor's end: what {@link ActorRef#onTermination} needs. Any thread may
 * call. Watchers run in the order in which they came, and never under a lock.
 */
public final class Watchers {
  /** Guarded by this. Null while nobody watches, as is so for most actors. */
  private @Nullable Set<Watch> waiting;

  private volatile boolean terminated;

  /** For a living actor that nobody watches yet. */
  public Watchers() {}

  /** Runs {@code watcher} on {@link #terminate}, or at once if that has been called. */
  public Cancellable add(Runnable watcher) {
    Watch watch = new Watch(Arguments.notNull(watcher, "watcher"));
    synchronized (this) {
      if (!terminated) {
        if (waiting == null) {
          waiting = new LinkedHashSet<>(2);
        }
        waiting.add(watch);
        return watch;
      }
    }
    watcher.run();
    return watch;
  }

  /** Whether the actor's end has been announced. */
  public boolean isTerminated() {
    return terminated;
  }

  /** Runs each watcher, and logs what one throws. A second call does nothing. */
  public void terminate() {
    Set<Watch> taken;
    synchronized (this) {
      terminated = true;
      taken = waiting;
      waiting = null;
    }
    if (taken == null) {
      return;
    }
    for (Watch watch : taken) {
      try {
        watch.watcher.run();
      } catch (Throwable failure) {
        Log.error("An actor's watcher threw", failure);
      }
    }
  }

  private final class Watch implements Cancellable {
    final Runnable watcher;
    private volatile boolean cancelled;

    Watch(Runnable watcher) {
      this.watcher = watcher;
    }

    @Override
    public boolean cancel() {
      synchronized (Watchers.this) {
        boolean removed = waiting != null && waiting.remove(this);
        if (removed) {
          cancelled = true;
        }
        return removed;
      }
    }

    @Override
    public boolean isCancelled() {
      return cancelled;
    }
  }
}
