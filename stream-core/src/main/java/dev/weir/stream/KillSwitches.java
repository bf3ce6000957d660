package dev.weir.stream;

import dev.weir.graph.BidiShape;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.internal.operators.killswitch.BidiKillSwitch;
import dev.weir.internal.operators.killswitch.KillSwitchStep;
import dev.weir.internal.operators.killswitch.Trigger;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;

/** Makes each kind of {@link KillSwitch}. */
public final class KillSwitches {
  private KillSwitches() {}

  /**
   * A flow that gives each run a switch of its own.
   *
   * <p><b>Emits</b> each element. <b>Backpressures</b> with downstream. <b>Completes</b> and
   * <b>cancels</b> with its neighbours, or when the switch is thrown. Holds nothing.
   */
  public static <T> Graph<FlowShape<T, T>, UniqueKillSwitch> single() {
    return StepGraph.waitingFlow("KillSwitch", null, KillSwitches::<T>unique);
  }

  /** As {@link #single}, with one switch for two directions that are otherwise independent. */
  public static <A, B> Graph<BidiShape<A, A, B, B>, UniqueKillSwitch> singleBidi() {
    return new BidiKillSwitch<>(UniqueKillSwitch::new);
  }

  /** A new switch for any number of streams. The name appears in messages. */
  public static SharedKillSwitch shared(String name) {
    return new SharedKillSwitch(Arguments.notNull(name, "name"));
  }

  private static <T> KillSwitchStep<T> unique() {
    Trigger trigger = new Trigger();
    return new KillSwitchStep<>(trigger, new UniqueKillSwitch(trigger));
  }
}
