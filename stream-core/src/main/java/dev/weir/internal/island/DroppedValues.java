package dev.weir.internal.island;

import dev.weir.internal.island.FailureLog.Sighting;
import dev.weir.internal.util.Heap;
import dev.weir.internal.util.Log;
import dev.weir.internal.util.WeirThread;
import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Logs a failure when the value that would have shown it has become garbage, or the JVM exits. Its
 * thread lives only while there is such a value. Any thread may call.
 */
final class DroppedValues {
  private static final long SWEEP_MILLIS = 500;
  private static final int FIRST_SWEEP = 64;
  private static final ReferenceQueue<Interest> DROPPED = new ReferenceQueue<>();

  // Guarded by the class.
  private static final Set<Watch> WATCHES = new HashSet<>();
  private static int nextSweep = FIRST_SWEEP;
  private static boolean running;

  private static final class Watch extends PhantomReference<Interest> {
    final Sighting sighting;

    Watch(Interest interest, Sighting sighting) {
      super(interest, DROPPED);
      this.sighting = sighting;
    }
  }

  private DroppedValues() {}

  static synchronized void watch(Interest interest, Sighting sighting) {
    if (!running) {
      Thread hook = WeirThread.create("weir-failures-at-exit", DroppedValues::printAll);
      WeirThread.create("weir-failures", () -> logDropped(hook)).start();
      running = true;
      setHook(hook, true);
    }
    if (WATCHES.size() >= nextSweep) {
      sweep();
    }
    WATCHES.add(new Watch(interest, sighting));
    sighting.addValue();
  }

  private static void sweep() {
    WATCHES.removeIf(watch -> watch.sighting.isSettled());
    nextSweep = Math.max(FIRST_SWEEP, 2 * WATCHES.size());
  }

  private static void logDropped(Thread hook) {
    while (true) {
      try {
        if (DROPPED.remove(SWEEP_MILLIS) instanceof Watch watch) {
          String line = giveUp(watch);
          if (line != null) {
            Log.error(line, watch.sighting.failure);
          }
        } else if (stopIfIdle(hook)) {
          return;
        }
      } catch (InterruptedException | OutOfMemoryError passing) {
        Heap.awaitRoomAfter(passing);
      }
    }
  }

  private static synchronized @Nullable String giveUp(Watch watch) {
    String line = WATCHES.remove(watch) ? watch.sighting.loseValue() : null;
    return line == null ? null : line + ", and nobody asked for the result";
  }

  private static synchronized boolean stopIfIdle(Thread hook) {
    sweep();
    if (WATCHES.isEmpty()) {
      running = false;
      setHook(hook, false);
    }
    return !running;
  }

  private static void setHook(Thread hook, boolean wanted) {
    try {
      if (wanted) {
        Runtime.getRuntime().addShutdownHook(hook);
      } else {
        Runtime.getRuntime().removeShutdownHook(hook);
      }
    } catch (IllegalStateException exiting) {
      // The hooks are running already.
    }
  }

  /** Not through the log, which closes in a hook of its own. */
  @SuppressWarnings("SystemOut")
  private static synchronized void printAll() {
    for (Watch watch : List.copyOf(WATCHES)) {
      String line = giveUp(watch);
      if (line != null) {
        System.err.println("dev.weir: " + line);
        watch.sighting.failure.printStackTrace(System.err);
      }
    }
  }
}
