package dev.weir.internal.operators.killswitch;

import dev.weir.Pair;
import dev.weir.function.Creator;
import dev.weir.graph.Attributes;
import dev.weir.graph.Shape;
import dev.weir.internal.operators.Lane;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.GraphStageWithMaterializedValue;
import dev.weir.stage.StageReport;
import java.util.Optional;

/** Passes each inlet on to the outlet in the same position, until a trigger fires. */
public final class KillSwitchStage<S extends Shape, M>
    extends GraphStageWithMaterializedValue<S, M> {
  private final String operator;
  private final S shape;
  private final Creator<Pair<Trigger, M>> forEachRun;

  /** {@code forEachRun} gives the trigger to listen to, and the materialized value. */
  public KillSwitchStage(String operator, S shape, Creator<Pair<Trigger, M>> forEachRun) {
    this.operator = operator;
    this.shape = shape;
    this.forEachRun = forEachRun;
  }

  @Override
  public S shape() {
    return shape;
  }

  @Override
  public Pair<GraphStageLogic, M> createLogicAndMaterializedValue(Attributes attributes)
      throws Exception {
    Pair<Trigger, M> run = forEachRun.create();
    return Pair.create(new Logic(shape, run.first()), run.second());
  }

  @Override
  public String toString() {
    return operator;
  }

  private static final class Logic extends GraphStageLogic {
    private final Trigger trigger;
    private final AsyncCallback<Optional<Throwable>> onFired = createAsyncCallback(this::end);

    Logic(Shape shape, Trigger trigger) {
      super(shape);
      this.trigger = trigger;
      Lane.across(this, shape, () -> {});
    }

    @Override
    public void preStart() {
      // Not through the callback, which elements and a completion could overtake.
      if (!trigger.listen(onFired)) {
        end(trigger.failure());
      }
    }

    private void end(Optional<Throwable> failure) {
      failure.ifPresentOrElse(this::failStage, this::completeStage);
    }

    /** The trigger moves no element. */
    @Override
    public void report(StageReport report) {}

    @Override
    public void postStop() {
      trigger.forget(onFired);
    }
  }
}
