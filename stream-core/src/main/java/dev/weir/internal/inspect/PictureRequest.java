package dev.weir.internal.inspect;

import dev.weir.internal.island.Island;
import java.util.ArrayList;
import java.util.List;

/**
 * The mail that asks a busy island for its picture. It has at most one, however many inspections
 * come, so that they do not pile up at an island that is stuck. Any thread may call.
 */
final class PictureRequest implements Runnable {
  private final Island island;

  /** Guarded by the island's monitor. */
  private final List<Inspection> askers = new ArrayList<>(1);

  private PictureRequest(Island island) {
    this.island = island;
  }

  static void ask(Island island, Inspection asker) {
    PictureRequest unsent = null;
    synchronized (island) {
      if (island.pictureRequest instanceof PictureRequest sent) {
        sent.askers.add(asker);
      } else {
        unsent = new PictureRequest(island);
        unsent.askers.add(asker);
        island.pictureRequest = unsent;
      }
    }
    if (unsent != null) {
      island.announce(unsent);
    }
  }

  static void withdraw(Island island, Inspection asker) {
    synchronized (island) {
      if (island.pictureRequest instanceof PictureRequest sent) {
        sent.askers.remove(asker);
      }
    }
  }

  @Override
  public void run() {
    synchronized (island) {
      island.pictureRequest = null;
    }
    askers.forEach(asker -> asker.answer(IslandPicture.fromInside(island)));
  }
}
