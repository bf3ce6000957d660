package dev.weir.stream;

import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.internal.operators.killswitch.KillSwitchStep;
import dev.weir.internal.operators.killswitch.Trigger;
import dev.weir.internal.step.StepGraph;

/**
 * The switch of every stream that runs through its {@link #flow}. A stream that starts after the
 * switch was thrown ends as it starts, before any element. The switch does not keep a finished
 * stream in memory.
 */
public final class SharedKillSwitch implements KillSwitch {
  private final String name;
  private final Trigger trigger = new Trigger();

  SharedKillSwitch(String name) {
    this.name = name;
  }

  /** The name that the switch was created with. */
  public String name() {
    return name;
  }

  /** A flow that behaves as {@link KillSwitches#single}, and materializes this switch. */
  public <T> Graph<FlowShape<T, T>, SharedKillSwitch> flow() {
    return StepGraph.waitingFlow(toString(), null, () -> new KillSwitchStep<T>(trigger, this));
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
    return "SharedKillSwitch(" + name + ")";
  }
}
