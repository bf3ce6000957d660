package dev.weir.internal.snapshot;

import java.util.List;

/**
 * What an island was doing.
 *
 * @param thread the name of the thread that it is stuck on, and {@code stack} that thread's stack
 */
public record IslandView(
    int number,
    Motion motion,
    boolean onDefaultPool,
    String thread,
    List<StackTraceElement> stack) {
  public enum Motion {
    /** It had nothing to do, and neither had any other still island at that moment. */
    STILL,
    MOVING,
    /** Its turn is due, and its dispatcher does not run it. */
    WITHOUT_THREAD,
    /** Its turn does not end, and the thread computes. */
    COMPUTING,
    /** Its turn does not end, and the thread sleeps, waits or is in native code. */
    BLOCKING
  }
}
