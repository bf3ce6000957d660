package dev.weir.tests.faults;

import dev.weir.tests.support.Mode;

/** Everything about a run but its fault. */
record Scenario(Row row, Place place, Pace pace, Mode mode, long seed) {
  enum Place {
    ALONE,
    /** As an inner source, or in the substreams of a {@code groupBy}. */
    IN_SUBSTREAM,
    /** As a lazy stage, or in the substreams of a split. */
    IN_OTHER_SUBSTREAM,
    BEHIND_BOUNDARY,
    IN_SUBSTREAM_BEHIND_BOUNDARY
  }

  enum Pace {
    /** Nothing waits, and futures are complete from the start. */
    BRISK,
    SLOW_UPSTREAM,
    SLOW_DOWNSTREAM
  }

  @Override
  public String toString() {
    return "%s, %s, %s, %s, seed %d".formatted(row, place, pace, mode, seed);
  }
}
