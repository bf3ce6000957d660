package dev.weir.internal.island;

import org.jspecify.annotations.Nullable;

/**
 * Whether anybody has asked a materialized value for the stream's failure. Only that value, and
 * what was derived from it, may keep this: once it is garbage, nobody can ask any more. Any thread
 * may call.
 *
 * <p>Each side writes its own field and then reads the other's, so one of them sees both.
 */
public class Interest {
  private volatile boolean asked;
  private volatile FailureLog.@Nullable Sighting sighting;

  /** The user gets the failure, now or when it comes. */
  public final void ask() {
    if (!asked) {
      asked = true;
      FailureLog.Sighting shown = sighting;
      if (shown != null) {
        shown.settle();
      }
    }
  }

  /** Whoever asked has given up waiting. */
  final void withdraw() {
    asked = false;
  }

  /** False if the failure has been asked for already. */
  final boolean offer(FailureLog.Sighting shown) {
    sighting = shown;
    return !asked;
  }
}
