package dev.weir.internal.island;

import dev.weir.AbruptStreamTerminationException;
import dev.weir.NonFailureCancellation;
import dev.weir.internal.util.Interruptible;
import dev.weir.internal.util.Log;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Logs the failures of one run that nobody sees, once each, however many stages they reach. The
 * run's islands share it.
 */
public final class FailureLog {
  /** A failure spreads quickly, so a long run need only remember the last few. */
  private static final int REMEMBERED = 16;

  private @Nullable Deque<Sighting> known;
  private volatile boolean interruptsExpected;

  /** What has become of one failure. Any thread may call. */
  static final class Sighting {
    final Throwable failure;

    // Guarded by this.
    private boolean settled;
    private int valuesInReach;

    /** The line to log, once a stage has found nobody to tell. */
    private @Nullable String line;

    Sighting(Throwable failure) {
      this.failure = failure;
    }

    /** It has reached the user, or the log. True the first time. */
    synchronized boolean settle() {
      boolean first = !settled;
      settled = true;
      return first;
    }

    synchronized boolean settleUnlessShown() {
      return valuesInReach == 0 && settle();
    }

    synchronized boolean isSettled() {
      return settled;
    }

    synchronized void addValue() {
      valuesInReach++;
    }

    /** One value that shows it is out of reach. Returns the line to log, if that is due now. */
    synchronized @Nullable String loseValue() {
      valuesInReach--;
      return takeLine();
    }

    /** Returns {@code text}, if that is to be logged now. */
    synchronized @Nullable String report(String text) {
      line = line == null ? text : line;
      return takeLine();
    }

    private @Nullable String takeLine() {
      return line != null && valuesInReach == 0 && settle() ? line : null;
    }
  }

  private synchronized Sighting sightingOf(Throwable failure) {
    if (known == null) {
      known = new ArrayDeque<>();
    }
    for (Sighting each : known) {
      if (each.failure == failure) {
        return each;
      }
    }
    if (known.size() == REMEMBERED) {
      known.removeFirst();
    }
    known.add(new Sighting(failure));
    return known.getLast();
  }

  /** Notes that {@code failure} has reached the user. */
  public void seen(Throwable failure) {
    sightingOf(failure).settle();
  }

  /**
   * Notes that a materialized value shows {@code failure} to whoever asks.
   *
   * @param watched whether to find out if the value is dropped unasked
   */
  public void shown(Throwable failure, Interest interest, boolean watched) {
    Sighting sighting = sightingOf(failure);
    if (!watched || wasAskedFor(failure) || !interest.offer(sighting)) {
      sighting.settle();
    } else {
      DroppedValues.watch(interest, sighting);
    }
  }

  public synchronized void forget(Throwable failure) {
    if (known != null) {
      known.removeIf(each -> each.failure == failure);
    }
  }

  /** Logs {@code failure}, unless the user has seen it; and not while they still may. */
  public void unseen(String what, Throwable failure) {
    String line = wasAskedFor(failure) ? null : sightingOf(failure).report(what);
    if (line != null) {
      Log.error(line, failure);
    }
  }

  /** As {@link #unseen}, but as a warning: the stream goes on, or has failed of something else. */
  public void handled(String what, Throwable failure) {
    if (!wasAskedFor(failure) && sightingOf(failure).settleUnlessShown()) {
      Log.warning(what, failure);
    }
  }

  /** A stage is about to interrupt or cancel its calls, whose complaints about that are no news. */
  public void expectInterrupts() {
    interruptsExpected = true;
  }

  private boolean wasAskedFor(Throwable ending) {
    return ending instanceof NonFailureCancellation
        || ending instanceof AbruptStreamTerminationException
        || (interruptsExpected && Interruptible.isReaction(ending));
  }
}
