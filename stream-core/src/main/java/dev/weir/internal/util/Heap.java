package dev.weir.internal.util;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Gets the runtime through a lack of memory. Failing a stream takes a little memory itself, which
 * comes from a reserve or, when that is spent, from waiting. Any thread may call.
 */
public final class Heap {
  private static final int LEAST_RESERVE = 512 << 10;
  private static final int MOST_RESERVE = 16 << 20;

  /** G1 gives an array a region of its own, and so frees one, from this share of the heap on. */
  private static final int RESERVE_SHARE = 2048;

  private static final int PROBE_BYTES = 64 << 10;

  /** The pauses double from a millisecond, so this many take a second, as does each later one. */
  private static final int PAUSES = 10;

  private static volatile byte @Nullable [] reserve;

  @SuppressWarnings("UnusedVariable") // Keeps the JIT from leaving the probe out.
  private static volatile byte @Nullable [] probe;

  private Heap() {}

  /** Loads this class, which could not be done once it is needed. */
  public static void prepare() {}

  /** Sets the reserve aside, unless it is there or memory is short. */
  public static void keepReserve() {
    if (reserve != null) {
      return;
    }
    Runtime jvm = Runtime.getRuntime();
    long size = Math.max(LEAST_RESERVE, Math.min(jvm.maxMemory() / RESERVE_SHARE, MOST_RESERVE));
    if (jvm.maxMemory() - jvm.totalMemory() + jvm.freeMemory() > 16 * size) {
      try {
        reserve = new byte[(int) size];
      } catch (OutOfMemoryError full) {
        // The next call tries again.
      }
    }
  }

  /** For a loop that must not give up, after it has run out of memory {@code times} before. */
  public static void makeRoom(int times) {
    if (reserve != null) {
      reserve = null;
    } else {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1L << Math.min(times, PAUSES)));
    }
  }

  /** If {@code failure} is a lack of memory, waits up to a second for room to clean up in. */
  public static void awaitRoomAfter(Throwable failure) {
    for (int times = 0; failure instanceof OutOfMemoryError && times < PAUSES; times++) {
      try {
        probe = new byte[PROBE_BYTES];
        probe = null;
        return;
      } catch (OutOfMemoryError full) {
        makeRoom(times);
      }
    }
  }

  /** Runs {@code action} until it has had the memory. Running out must leave it undone. */
  public static void insist(Runnable action) {
    for (int times = 0; ; times++) {
      try {
        action.run();
        return;
      } catch (OutOfMemoryError full) {
        makeRoom(times);
      }
    }
  }
}
