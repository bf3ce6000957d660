package dev.weir.internal.engine;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The chains that wait for an island to be idle. A busy branch must not hold them up for ever. */
final class IdleTasks {
  /** So much fuel takes any element that was pushed as far as it can go. */
  private static final int PATIENCE = 4096;

  private final Set<Chain> chains = new LinkedHashSet<>(2);
  private int waited;

  void add(Chain chain) {
    chains.add(chain);
  }

  void remove(Chain chain) {
    chains.remove(chain);
  }

  @Nullable Runnable poll() {
    if (chains.isEmpty()) {
      return null;
    }
    waited = 0;
    Chain chain = chains.iterator().next();
    chains.remove(chain);
    return chain::onIdle;
  }

  /** The island has spent {@code fuel} and is still busy. Runs the tasks if they are overdue. */
  void afterBusyLap(int fuel) {
    if (!chains.isEmpty() && (waited += fuel) >= PATIENCE) {
      Runnable task;
      for (int left = chains.size(); left > 0 && (task = poll()) != null; left--) {
        task.run();
      }
    }
  }
}
