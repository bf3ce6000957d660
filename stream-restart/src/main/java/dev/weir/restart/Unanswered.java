package dev.weir.restart;

import dev.weir.stage.StageReport;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** The inputs that {@code atLeastOnce} has taken and not answered yet, and which may go next. */
final class Unanswered<T> {
  private final int maxInFlight;

  /** Those that the current attempt has, oldest first. All are older than those in the queue. */
  private final Deque<T> inFlight = new ArrayDeque<>();

  private final Deque<T> queued = new ArrayDeque<>();

  /** How many of the oldest may have caused a failure, and therefore go one at a time. */
  private int suspects;

  private int failuresOfOldest;

  Unanswered(int maxInFlight) {
    this.maxInFlight = maxInFlight;
  }

  void add(T input) {
    queued.add(input);
  }

  boolean isEmpty() {
    return inFlight.isEmpty() && queued.isEmpty();
  }

  void report(StageReport report) {
    report.buffer((long) inFlight.size() + queued.size(), maxInFlight);
    if (suspects > 0) {
      report.note("replays one input at a time");
    }
  }

  boolean hasQueued() {
    return !queued.isEmpty();
  }

  int inFlight() {
    return inFlight.size();
  }

  /** Whether the attempt may have one more. */
  boolean hasRoom() {
    return inFlight.size() < (suspects > 0 ? 1 : maxInFlight);
  }

  T send() {
    T input = queued.remove();
    inFlight.add(input);
    return input;
  }

  T oldest() {
    return inFlight.element();
  }

  /** The oldest has been answered, or given up. */
  void settleOldest() {
    inFlight.remove();
    suspects = Math.max(0, suspects - 1);
    failuresOfOldest = 0;
  }

  /**
   * Notes that the attempt has failed. Only an input that was alone in flight can be blamed, and it
   * clears the other suspects.
   *
   * @return how often the oldest has been blamed if it is blamed now, and otherwise 0
   */
  int blame() {
    if (inFlight.size() == 1) {
      suspects = 1;
      return ++failuresOfOldest;
    }
    suspects = Math.max(suspects, inFlight.size());
    return 0;
  }

  /** Takes back what the attempt had, for the next one. */
  void requeue() {
    while (!inFlight.isEmpty()) {
      queued.addFirst(inFlight.removeLast());
    }
  }

  void forEach(Consumer<T> action) {
    inFlight.forEach(action);
    queued.forEach(action);
  }
}
