package dev.weir.internal.util;

import java.util.concurrent.atomic.AtomicReference;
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

  private static final int PAUSES_BEFORE_THE_RESERVE = 8;

  private static final AtomicReference<@Nullable OutOfMemoryError> UNCLAIMED =
      new AtomicReference<>();

  private static volatile byte @Nullable [] reserve;

  @SuppressWarnings("UnusedVariable") // Keeps the JIT from leaving the probe out.
  private static volatile byte @Nullable [] probe;

  private Heap() {}

  /** Loads and links this class, which could not be done once it is needed. */
  public static void prepare() {
    UNCLAIMED.getAndSet(null);
    LockSupport.parkNanos(0);
  }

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

  /**
   * For a loop that must not give up, after it has run out of memory {@code times} before. It waits
   * first: a stream that is filling the heap will run out too, and needs the reserve to fail with.
   */
  public static void makeRoom(OutOfMemoryError full, int times) {
    if (reserve != null && times >= PAUSES_BEFORE_THE_RESERVE) {
      UNCLAIMED.set(full);
      reserve = null;
    } else {
      pause(times);
    }
  }

  /**
   * The error, if the reserve was spent without a stream failing. The caller's stream has to fail
   * with it, or it might use the reserve up.
   */
  public static @Nullable OutOfMemoryError claimShortage() {
    return UNCLAIMED.get() == null ? null : UNCLAIMED.getAndSet(null);
  }

  private static void pause(int times) {
    LockSupport.parkNanos(1_000_000L << Math.min(times, PAUSES));
  }

  /** If {@code failure} is a lack of memory, waits up to a second for room to clean up in. */
  public static void awaitRoomAfter(Throwable failure) {
    for (int times = 0; failure instanceof OutOfMemoryError && times < PAUSES; times++) {
      try {
        probe = new byte[PROBE_BYTES];
        probe = null;
        return;
      } catch (OutOfMemoryError full) {
        reserve = null;
        pause(times);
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
        makeRoom(full, times);
      }
    }
  }
}
