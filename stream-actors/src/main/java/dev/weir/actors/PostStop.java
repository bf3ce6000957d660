package dev.weir.actors;

import dev.weir.runtime.Signal;

/** The last thing that an actor's last behaviour gets, after all its children have stopped. */
public enum PostStop implements Signal {
  /** The signal. */
  INSTANCE;

  /** The same as {@link #INSTANCE}. */
  public static PostStop instance() {
    return INSTANCE;
  }
}
