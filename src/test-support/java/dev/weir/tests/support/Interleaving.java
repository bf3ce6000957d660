package dev.weir.tests.support;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * For Lincheck tests of sleep and wake-up. Each side runs on a thread until it is done or asleep.
 * After that only a side that was woken may go on, so a lost wake-up shows as a missing element.
 */
public final class Interleaving {
  private Interleaving() {}

  /** Takes steps until one fails, and then waits to be woken. */
  public static class Side {
    public final AtomicBoolean woken = new AtomicBoolean(true);
    public BooleanSupplier step;

    public void wakeUp() {
      woken.set(true);
    }

    boolean runIfWoken() {
      boolean runs = woken.getAndSet(false);
      boolean goesOn = runs;
      while (goesOn) {
        goesOn = step.getAsBoolean();
      }
      return runs;
    }
  }

  public static void runToEnd(Side first, Side second) {
    inParallel(() -> runWoken(first), () -> runWoken(second));
    runWoken(first, second);
  }

  public static void runWoken(Side... sides) {
    boolean anyRan = true;
    while (anyRan) {
      anyRan = false;
      for (Side side : sides) {
        anyRan |= side.runIfWoken();
      }
    }
  }

  public static void inParallel(Runnable first, Runnable second) {
    Thread one = new Thread(first);
    Thread other = new Thread(second);
    one.start();
    other.start();
    join(one);
    join(other);
  }

  /** As {@link #inParallel}, for a second side that has to run on this thread. */
  public static void beside(Runnable first, Runnable onThisThread) {
    Thread other = new Thread(first);
    other.start();
    onThisThread.run();
    join(other);
  }

  private static void join(Thread thread) {
    try {
      thread.join();
    } catch (InterruptedException interrupted) {
      throw new AssertionError(interrupted);
    }
  }

  public static boolean addIfAny(List<Integer> list, Integer element) {
    return element != null && list.add(element);
  }

  /** Without AssertJ, all of whose accesses Lincheck would follow. */
  public static void check(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }

  /** As {@link #check}, that {@code actual} counts from {@code from} up to {@code to}. */
  public static void assertRange(List<Integer> actual, int from, int to) {
    List<Integer> expected = new ArrayList<>();
    for (int n = from; n < to; n++) {
      expected.add(n);
    }
    if (!actual.equals(expected)) {
      throw new AssertionError("Expected " + expected + ", but got " + actual);
    }
  }
}
