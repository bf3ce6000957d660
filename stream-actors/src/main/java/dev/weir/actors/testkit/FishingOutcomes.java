package dev.weir.actors.testkit;

import dev.weir.actors.internal.Check;

/** The answers of a function for {@link TestProbe#fishForMessage}. */
public final class FishingOutcomes {
  private FishingOutcomes() {}

  /** Keeps the message, and ends the search. */
  public static FishingOutcome complete() {
    return FishingOutcome.COMPLETE;
  }

  /** Keeps the message for the result, and waits for the next. */
  public static FishingOutcome continueAndCollect() {
    return FishingOutcome.COLLECT;
  }

  /** Leaves the message out of the result, and waits for the next. */
  public static FishingOutcome continueAndIgnore() {
    return FishingOutcome.IGNORE;
  }

  /** Ends the search with an {@link AssertionError}. */
  public static FishingOutcome fail(String error) {
    return new FishingOutcome(Check.notNull(error, "error"));
  }
}
