package dev.weir.stage;

import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Log;
import dev.weir.runtime.Cancellable;
import dev.weir.snapshot.Diagnosis.Kind;
import dev.weir.snapshot.Snapshot;
import dev.weir.snapshot.StreamSnapshot;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Logs why a stream is not moving, once for each stall: as a warning or, if it is merely idle, as
 * information. A stream stalls while it gets no turn, or is deadlocked.
 */
public final class Watchdog implements AutoCloseable {
  private static final int LOOKS_PER_STALL = 4;

  /**
   * How a stream was last seen, and in how many looks before that it was the same.
   *
   * @param doubts the looks in a row at a deadlock that showed nothing, as a tick was being served
   */
  private record Stall(long activity, boolean deadlocked, int looks, int doubts) {
    static Stall beginning(StreamSnapshot stream) {
      return new Stall(stream.activity(), stream.diagnosis().kind() == Kind.DEADLOCKED, 0, 0);
    }

    Stall updatedBy(StreamSnapshot stream) {
      Kind kind = stream.diagnosis().kind();
      if (deadlocked && kind == Kind.MOVING && doubts < LOOKS_PER_STALL) {
        return new Stall(activity, true, looks, doubts + 1);
      }
      boolean inDeadlock = kind == Kind.DEADLOCKED;
      return activity == stream.activity() || (deadlocked && inDeadlock)
          ? new Stall(stream.activity(), inDeadlock, Math.min(looks + 1, LOOKS_PER_STALL), 0)
          : beginning(stream);
    }

    boolean isDue() {
      return looks == LOOKS_PER_STALL;
    }
  }

  private final Materializer materializer;
  private final Duration stall;

  /** Only for the look under way. Each schedules the next. */
  private Map<Long, Stall> stalls = Map.of();

  private volatile boolean closed;
  private volatile @Nullable Cancellable timer;

  private Watchdog(Materializer materializer, Duration stall) {
    this.materializer = Arguments.notNull(materializer, "materializer");
    Arguments.positive(stall, "stall");
    this.stall = stall;
  }

  /**
   * Watches until it is closed, or the materializer is shut down. It takes four snapshots in the
   * time of one {@code stall}, and costs nothing in between.
   */
  public static Watchdog start(Materializer materializer, Duration stall) {
    Watchdog watchdog = new Watchdog(materializer, stall);
    watchdog.scheduleLook();
    return watchdog;
  }

  @Override
  public void close() {
    closed = true;
    Cancellable next = timer;
    if (next != null) {
      next.cancel();
    }
  }

  private void scheduleLook() {
    Duration pause = stall.plusNanos(LOOKS_PER_STALL - 1).dividedBy(LOOKS_PER_STALL);
    // Neither on the timer's thread, which must stay free, nor on a pool that may be the problem.
    timer =
        materializer
            .scheduler()
            .scheduleOnce(pause, () -> materializer.blockingDispatcher().dispatch(this::look));
  }

  private void look() {
    if (!closed && !materializer.isShutdown()) {
      materializer
          .snapshot()
          .thenAccept(this::compare)
          .whenComplete(
              (done, failure) -> {
                if (failure != null) {
                  Log.error("The watchdog could not look at the streams", failure);
                }
                scheduleLook();
              });
    }
  }

  private void compare(Snapshot snapshot) {
    Map<Long, Stall> now = new HashMap<>();
    for (StreamSnapshot stream : snapshot.streams()) {
      Stall before = stalls.get(stream.id());
      Stall after = before == null ? Stall.beginning(stream) : before.updatedBy(stream);
      now.put(stream.id(), after);
      if (before != null && !before.isDue() && after.isDue() && !closed) {
        Log.at(
            stream.diagnosis().kind() == Kind.IDLE ? Level.INFO : Level.WARNING,
            "Stalled for " + stall + ". " + stream.explain());
      }
    }
    stalls = now;
  }
}
