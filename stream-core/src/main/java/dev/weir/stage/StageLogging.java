package dev.weir.stage;

/** Gives a logic a logger. */
public interface StageLogging {
  /** The logger named after {@link #logSource}. */
  default System.Logger log() {
    return System.getLogger(logSource().getName());
  }

  /** By default, the logic's own class. */
  default Class<?> logSource() {
    return getClass();
  }
}
