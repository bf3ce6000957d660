package dev.weir.internal.island;

import java.util.ArrayList;
import java.util.List;

/**
 * Islands that have not finished. Any thread may call. One that finishes does not take the lock to
 * leave; the finished are swept out whenever the list has doubled.
 */
public final class IslandList {
  private static final int FIRST_SWEEP = 64;

  private final List<Island> islands = new ArrayList<>();
  private int nextSweep = FIRST_SWEEP;

  public synchronized void add(Island island) {
    if (islands.size() >= nextSweep) {
      islands.removeIf(Island::isFinished);
      nextSweep = Math.max(FIRST_SWEEP, 2 * islands.size());
    }
    islands.add(island);
  }

  /** Takes constant time on average. */
  public synchronized boolean isEmpty() {
    while (!islands.isEmpty() && islands.get(islands.size() - 1).isFinished()) {
      islands.remove(islands.size() - 1);
    }
    return islands.isEmpty();
  }

  public synchronized List<Island> running() {
    islands.removeIf(Island::isFinished);
    return List.copyOf(islands);
  }
}
