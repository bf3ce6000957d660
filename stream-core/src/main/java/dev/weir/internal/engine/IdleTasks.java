package dev.weir.internal.engine;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What waits for an island to have no event. One busy branch must not hold it up for ever. */
final class IdleTasks {
  /** So much fuel takes any element that was pushed as far as it can go. */
  private static final int PATIENCE = 4096;

  private final Set<Runnable> tasks = new LinkedHashSet<>(2);
  private int waited;

  void add(Runnable task) {
    tasks.add(task);
  }

  void remove(Runnable task) {
    tasks.remove(task);
  }

  @Nullable Runnable poll() {
    if (tasks.isEmpty()) {
      return null;
    }
    waited = 0;
    Runnable task = tasks.iterator().next();
    tasks.remove(task);
    return task;
  }

  /** The island has spent {@code fuel} and is still busy. Runs the tasks if they are overdue. */
  void afterBusyLap(int fuel) {
    if (!tasks.isEmpty() && (waited += fuel) >= PATIENCE) {
      Runnable task;
      for (int left = tasks.size(); left > 0 && (task = poll()) != null; left--) {
        task.run();
      }
    }
  }
}
