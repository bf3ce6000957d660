package dev.weir.runtime;

import dev.weir.internal.util.Heap;
import dev.weir.internal.util.WeirThread;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The one thread that waits for times. It runs only Weir's own code, which never blocks. It starts
 * with an alarm, and ends when there has been none for half a second. Any thread may call.
 */
final class TimerThread implements Runnable {
  static final TimerThread INSTANCE = new TimerThread();
  static final long KEEP_ALIVE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  /** Alarms ring in the order of their times, and then in the order in which they were set. */
  abstract static class Alarm implements Comparable<Alarm> {
    private long due;
    private long number;

    /** If it runs out of memory, it is called again. */
    abstract void ring();

    @Override
    public final int compareTo(Alarm other) {
      return due == other.due ? Long.compare(number, other.number) : Long.signum(due - other.due);
    }
  }

  // All guarded by this.
  private final NavigableSet<Alarm> alarms = new TreeSet<>();
  private @Nullable Thread thread;
  private long alarmsEver;

  /** When the thread will look again by itself. */
  private long nextLook;

  private TimerThread() {}

  /** {@code alarm} must not be set already. If this throws, it will not ring. */
  synchronized void set(Alarm alarm, long delayNanos) {
    alarm.due = System.nanoTime() + delayNanos;
    alarm.number = alarmsEver++;
    if (thread == null) {
      Thread starting = WeirThread.create("weir-scheduler", this);
      starting.start();
      thread = starting;
      nextLook = alarm.due;
    }
    alarms.add(alarm);
    lookBy(alarm.due);
  }

  /** False if it has rung, is ringing or has been cancelled. */
  synchronized boolean cancel(Alarm alarm) {
    boolean removed = alarms.remove(alarm);
    if (removed && alarms.isEmpty()) {
      lookBy(System.nanoTime() + KEEP_ALIVE_NANOS);
    }
    return removed;
  }

  private void lookBy(long time) {
    if (time - nextLook < 0) {
      nextLook = time;
      LockSupport.unpark(thread);
    }
  }

  @Override
  public void run() {
    long alarmsSeen = -1;
    while (true) {
      Alarm due = null;
      long pause = 0;
      synchronized (this) {
        long now = System.nanoTime();
        if (!alarms.isEmpty()) {
          pause = alarms.first().due - now;
          if (pause <= 0) {
            due = alarms.first();
            alarms.remove(due); // Unlike pollFirst, this allocates nothing.
          }
        } else if (alarmsSeen != alarmsEver) {
          alarmsSeen = alarmsEver;
          pause = KEEP_ALIVE_NANOS;
        } else if ((pause = nextLook - now) <= 0) {
          thread = null;
          return;
        }
        nextLook = now + pause;
      }
      if (due == null) {
        LockSupport.parkNanos(this, pause);
        Thread.interrupted();
      } else {
        ring(due);
      }
    }
  }

  private static void ring(Alarm alarm) {
    for (int times = 0; ; times++) {
      try {
        alarm.ring();
        return;
      } catch (OutOfMemoryError full) {
        Heap.makeRoom(full, times);
      }
    }
  }
}
