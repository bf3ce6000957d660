package dev.weir.stream;

import dev.weir.internal.operators.killswitch.Trigger;

/** The switch of the one run that materialized it. See {@link KillSwitches#single}. */
public final class UniqueKillSwitch implements KillSwitch {
  private final Trigger trigger;

  UniqueKillSwitch(Trigger trigger) {
    this.trigger = trigger;
  }

  @Override
  public void shutdown() {
    trigger.shutdown();
  }

  @Override
  public void abort(Throwable cause) {
    trigger.abort(cause);
  }

  @Override
  public String toString() {
    return "UniqueKillSwitch";
  }
}
