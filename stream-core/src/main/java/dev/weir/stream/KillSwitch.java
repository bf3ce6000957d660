package dev.weir.stream;

/**
 * Ends streams from outside. Any thread may call; only the first call has an effect. A call returns
 * before the streams have ended, and an element that is just arriving at the switch is discarded.
 */
public sealed interface KillSwitch permits SharedKillSwitch, UniqueKillSwitch {
  /** Completes downstream and cancels upstream. */
  void shutdown();

  /** Fails downstream with {@code cause}, and cancels upstream with it. */
  void abort(Throwable cause);
}
