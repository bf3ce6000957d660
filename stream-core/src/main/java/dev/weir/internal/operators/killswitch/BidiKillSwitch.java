package dev.weir.internal.operators.killswitch;

import dev.weir.Pair;
import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import dev.weir.graph.BidiShape;
import dev.weir.graph.Shape;
import dev.weir.internal.host.LogicStage;
import dev.weir.internal.operators.PassThrough;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.GraphStageWithMaterializedValue;
import dev.weir.stage.StageReport;
import java.util.Optional;

/** Passes elements on in both directions, until a trigger fires. */
public final class BidiKillSwitch<A, B, M>
    extends GraphStageWithMaterializedValue<BidiShape<A, A, B, B>, M> {
  private final BidiShape<A, A, B, B> shape = new BidiShape<>("KillSwitch");
  private final Function<Trigger, M> toValue;

  public BidiKillSwitch(Function<Trigger, M> toValue) {
    this.toValue = toValue;
  }

  @Override
  public BidiShape<A, A, B, B> shape() {
    return shape;
  }

  @Override
  public Pair<GraphStageLogic, M> createLogicAndMaterializedValue(Attributes attributes)
      throws Exception {
    Logic logic = new Logic(shape);
    return Pair.create(logic, toValue.apply(logic.trigger));
  }

  @Override
  public String toString() {
    return "KillSwitch";
  }

  private static final class Logic extends GraphStageLogic {
    final Trigger trigger = new Trigger();
    private final AsyncCallback<Boolean> fired = createAsyncCallback(ignored -> endIfFired());

    Logic(Shape shape) {
      super(shape);
      PassThrough.across(this, shape, () -> {});
    }

    @Override
    public void preStart() {
      trigger.listen(this, () -> fired.invoke(true));
      endIfFired(); // Not through the callback, which elements and a completion could overtake.
    }

    private void endIfFired() {
      if (trigger.hasFired()) {
        Optional.ofNullable(trigger.failure())
            .ifPresentOrElse(LogicStage.of(this)::failUrgently, this::completeStage);
      }
    }

    /** The trigger moves no element. */
    @Override
    public void report(StageReport report) {}

    @Override
    public void postStop() {
      trigger.forget(this);
    }
  }
}
