package dev.weir.internal.engine;

import java.util.ArrayList;
import java.util.List;

/**
 * The mail that asks a busy island for its picture. It has at most one, however many inspections
 * come, so that they do not pile up at an island that is stuck. Any thread may call.
 */
final class Visit implements Runnable {
  private final Island island;

  /** Guarded by the island's monitor, as is its {@code visit}. */
  private final List<Inspection> askers = new ArrayList<>(1);

  private Visit(Island island) {
    this.island = island;
  }

  static void ask(Island island, Inspection asker) {
    Visit unsent = null;
    synchronized (island) {
      if (island.visit == null) {
        unsent = new Visit(island);
        island.visit = unsent;
      }
      island.visit.askers.add(asker);
    }
    if (unsent != null) {
      island.announce(unsent);
    }
  }

  static void withdraw(Island island, Inspection asker) {
    synchronized (island) {
      if (island.visit != null) {
        island.visit.askers.remove(asker);
      }
    }
  }

  @Override
  public void run() {
    synchronized (island) {
      island.visit = null;
    }
    askers.forEach(asker -> asker.answer(IslandPicture.fromInside(island)));
  }
}
