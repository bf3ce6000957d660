package dev.weir.actors.testkit;

import org.jspecify.annotations.Nullable;

/** What {@link TestProbe#fishForMessage} does after a message: see {@link FishingOutcomes}. */
public final class FishingOutcome {
  static final FishingOutcome COLLECT = new FishingOutcome(null);
  static final FishingOutcome IGNORE = new FishingOutcome(null);
  static final FishingOutcome COMPLETE = new FishingOutcome(null);

  final @Nullable String error;

  FishingOutcome(@Nullable String error) {
    this.error = error;
  }
}
