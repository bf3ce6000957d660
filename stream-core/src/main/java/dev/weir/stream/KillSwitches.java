package dev.weir.stream;

import dev.weir.graph.BidiShape;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.operators.killswitch.BidiKillSwitch;
import dev.weir.internal.operators.killswitch.KillSwitchStep;
import dev.weir.internal.operators.killswitch.Trigger;
import dev.weir.internal.operators.killswitch.UnfedParts;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import java.util.concurrent.CompletionStage;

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

  /**
   * For a wrapper that must see {@code flow} end once that has cancelled its inlet: the same flow,
   * but the parts that its inlet does not feed are stopped when {@code cause} is there. All runs of
   * the result share that future.
   *
   * <p>If nothing leads from the inlet to the outlet, as in {@link Flow#fromSinkAndSource}, the
   * outlet <b>completes</b> at once, or fails unless the cause is a {@link
   * dev.weir.NonFailureCancellation}. A source that is merged, interleaved or zipped with what
   * comes from the inlet is <b>cancelled</b> when that has ended; one that only follows it, as in
   * {@code concat}, runs to its end. The same holds inside a flow that is made while the stream
   * runs. Elements on their way from the inlet to the outlet are never lost.
   */
  public static <I, O, M> Flow<I, O, M> stopUnfedParts(
      Graph<FlowShape<I, O>, M> flow, CompletionStage<? extends Throwable> cause) {
    return new Flow<>(
        UnfedParts.stoppedBy(Arguments.notNull(cause, "cause"), Node.of(flow, "flow")));
  }
}
