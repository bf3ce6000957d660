package dev.weir.internal.host;

import dev.weir.internal.island.Island;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The way from any thread into one stage, usable from the moment that its logic is constructed. */
final class StageMail {
  /** Set after the early mail has been passed on, so that later mail cannot overtake it. */
  private volatile @Nullable Island island;

  // Guarded by this.
  private @Nullable List<Runnable> early;
  private boolean abandoned;

  /** Runs {@code mail} on the stage's island; or here, if the stage stopped without joining one. */
  void post(Runnable mail) {
    if (island == null && keepForLater(mail)) {
      return;
    }
    Island target = island;
    if (target == null) {
      mail.run();
    } else {
      target.wake(mail);
    }
  }

  private synchronized boolean keepForLater(Runnable mail) {
    if (island != null || abandoned) {
      return false;
    }
    if (early == null) {
      early = new ArrayList<>();
    }
    return early.add(mail);
  }

  /** The caller holds the island's turn, so sending under the lock runs nothing. */
  synchronized void openTo(Island target) {
    takeEarly().forEach(target::send);
    island = target;
  }

  void abandon() {
    List<Runnable> waiting;
    synchronized (this) {
      abandoned = true;
      waiting = takeEarly();
    }
    waiting.forEach(Runnable::run);
  }

  private List<Runnable> takeEarly() {
    List<Runnable> taken = early == null ? List.of() : early;
    early = null;
    return taken;
  }
}
