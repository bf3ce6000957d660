package dev.weir.internal.inspect;

import dev.weir.internal.island.Island;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.Scheduler;
import dev.weir.snapshot.Snapshot;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Takes one snapshot. An idle island is pictured on the caller's thread, a busy one in its own
 * turn, and one that does not answer from outside.
 *
 * <p>Idle islands are looked at twice, all of them once before any again. Those that had no turn in
 * between were all idle at one moment, with no signal on its way between them. Only such islands
 * count as still, so a cycle of waits among them is real.
 */
public final class Inspection {
  private static final Duration PATIENCE = Duration.ofMillis(250);

  private final Scheduler scheduler;
  private final CompletableFuture<Snapshot> result = new CompletableFuture<>();

  // Guarded by this, once an island has been asked.
  private final Map<Island, @Nullable IslandPicture> pictures = new LinkedHashMap<>();

  /** The islands that have not answered, each with its activity when it was asked. */
  private final Map<Island, Long> awaited = new HashMap<>();

  private volatile @Nullable Cancellable timer;

  private Inspection(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /** A snapshot of the streams on {@code islands}. Any thread may call. */
  public static CompletableFuture<Snapshot> of(List<Island> islands, Scheduler scheduler) {
    Inspection inspection = new Inspection(scheduler);
    inspection.begin(islands);
    return inspection.result;
  }

  private void begin(List<Island> islands) {
    for (Island island : islands) {
      if (!pictureIfIdle(island)) {
        pictures.put(island, null);
        awaited.put(island, island.activity());
      }
    }
    for (Island island : islands) {
      IslandPicture picture = pictures.get(island);
      if (picture != null) {
        island.ifIdle(picture::confirmStillness);
      }
    }
    List<Island> busy = islands.stream().filter(awaited::containsKey).toList();
    if (busy.isEmpty()) {
      finish();
      return;
    }
    timer = scheduler.scheduleOnce(PATIENCE, this::stopWaiting);
    busy.forEach(island -> PictureRequest.ask(island, this));
    if (result.isDone()) {
      busy.forEach(
          island -> PictureRequest.withdraw(island, this)); // Patience ran out while asking.
    }
  }

  private boolean pictureIfIdle(Island island) {
    return island.ifIdle(() -> pictures.put(island, IslandPicture.fromInside(island)));
  }

  void answer(IslandPicture picture) {
    synchronized (this) {
      if (awaited.remove(picture.island) == null) {
        return;
      }
      pictures.put(picture.island, picture);
      if (!awaited.isEmpty()) {
        return;
      }
    }
    Cancellable pending = timer;
    if (pending != null) {
      pending.cancel();
    }
    finish();
  }

  private void stopWaiting() {
    Map<Island, Long> silent;
    synchronized (this) {
      silent = new HashMap<>(awaited);
      awaited.clear();
    }
    if (!silent.isEmpty()) {
      silent.forEach(
          (island, activity) -> pictures.put(island, IslandPicture.fromOutside(island, activity)));
      finish();
      silent.keySet().forEach(island -> PictureRequest.withdraw(island, this));
    }
  }

  /** Called once, by whoever emptied {@code awaited}, and so has the pictures to itself. */
  private void finish() {
    try {
      result.complete(
          new SnapshotAssembler(new ArrayList<>(pictures.values()))
              .toSnapshot(scheduler.nanoTime()));
    } catch (RuntimeException | OutOfMemoryError failure) {
      result.completeExceptionally(failure);
    }
  }
}
