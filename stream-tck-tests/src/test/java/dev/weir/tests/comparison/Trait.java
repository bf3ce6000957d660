package dev.weir.tests.comparison;

/** What the generator and {@link Timing} must know about an operator, in either library. */
public enum Trait {
  /** Starts a pipeline. */
  SOURCE,
  /** Takes a source, or makes one for each element, from its nested operators. */
  NESTS_SOURCE,
  /** Sends its elements through its nested operators. */
  NESTS_FLOW,
  /** Runs its nested operators several times side by side, so any copy may fail first. */
  SIDE_BY_SIDE,
  /** How much it emits depends on when a nested operator cancels, unless it is supervised. */
  STOPS_WITH_NESTED,
  /** Calls a function that can be made to throw, and both libraries supervise it. */
  SUPERVISED,
  /** Is supervised, but a restart is not compared. */
  NO_RESTART,
  /** Calls a function that can be made to throw, which is compared under no decider but stop. */
  CALLS,
  /** Can fail with no planned fault. */
  FAILS,
  /** Its failure can come while downstream asks for nothing. */
  FAILS_UNASKED,
  /** Asks for elements that downstream has not asked for. */
  READS_AHEAD,
  /** Does that in Pekko only. */
  PEKKO_READS_AHEAD,
  /** Pekko calls its function twice for an element, or once ahead of demand. */
  PEKKO_CALLS_MORE,
  /**
   * Gives one element for each that it takes, and ends when Pekko's does. A zip among such
   * operators reads exactly one element ahead.
   */
  LOCKSTEP,
  /** Makes an island of its flow so far, which puts a boundary in front of that flow too. */
  ENCLOSES,
  /** Keeps elements until downstream asks. */
  HOLDS,
  /** Can complete before its input has ended. */
  CUTS,
  /** What it emits depends on timing or on the order of its input. Not compared with Pekko. */
  ARBITRARY,
  /** Which copy of its nested operators gets an element depends on timing or on order. */
  DEALS,
  /** Notes how its substreams end. */
  WITNESSED,
  /** Replaces a failure with another. */
  MAPS_FAILURE,
  /** Emits something on a failure. */
  SEES_FAILURE,
  /** Passes no failure on. */
  RECOVERS
}
