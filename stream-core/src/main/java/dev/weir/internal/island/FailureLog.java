package dev.weir.internal.island;

import dev.weir.AbruptStreamTerminationException;
import dev.weir.NonFailureCancellation;
import dev.weir.internal.util.Log;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Logs the failures of one run that nobody can see, once each, however many stages they reach. The
 * run's islands share it.
 */
public final class FailureLog {
  /** A failure spreads quickly, so a long run need only remember the last few. */
  private static final int REMEMBERED = 16;

  private @Nullable Deque<Throwable> known;

  /** Notes that {@code failure} has reached the user, or the log. True the first time. */
  public synchronized boolean seen(Throwable failure) {
    if (known == null) {
      known = new ArrayDeque<>();
    }
    if (known.stream().anyMatch(each -> each == failure)) {
      return false;
    }
    if (known.size() == REMEMBERED) {
      known.removeFirst();
    }
    return known.add(failure);
  }

  public synchronized void forget(Throwable failure) {
    if (known != null) {
      known.removeIf(each -> each == failure);
    }
  }

  public void unseen(String what, Throwable failure) {
    boolean askedFor =
        failure instanceof NonFailureCancellation
            || failure instanceof AbruptStreamTerminationException;
    if (!askedFor && seen(failure)) {
      Log.error(what, failure);
    }
  }
}
