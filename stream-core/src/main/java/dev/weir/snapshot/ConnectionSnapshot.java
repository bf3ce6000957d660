package dev.weir.snapshot;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;

/** The way of elements from one stage to another. */
public interface ConnectionSnapshot {
  /** Who waits. */
  enum State {
    /** The receiver has asked, and waits for the sender. */
    AWAITING_ELEMENT,
    /** The sender may not push, and waits for the receiver. */
    BACKPRESSURED,
    /** Neither, as far as could be seen. */
    MOVING
  }

  /** The sender's {@link StageSnapshot#id}. */
  long from();

  /** The receiver's {@link StageSnapshot#id}. */
  long to();

  /** Which end waits for the other. */
  State state();

  /** Between a hub and a member, the elements that wait there. */
  Optional<Fill> buffer();

  /** How many elements have passed, if either stage is metered. */
  OptionalLong elements();

  /** For how long in all it has had no demand, if either stage is metered. */
  Optional<Duration> backpressured();
}
