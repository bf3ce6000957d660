package dev.weir.actors;

import dev.weir.runtime.Signal;

/** Tells a behaviour that has failed that it is being replaced. It will get no {@link PostStop}. */
public enum PreRestart implements Signal {
  /** The signal. */
  INSTANCE;

  /** The same as {@link #INSTANCE}. */
  public static PreRestart instance() {
    return INSTANCE;
  }
}
