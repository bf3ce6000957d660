package dev.weir.tests.snapshot;

import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.StageReport;
import java.util.function.Consumer;

/** A stage that does nothing but report. */
final class Scripted extends GraphStage<FlowShape<Integer, Integer>> {
  private final FlowShape<Integer, Integer> shape =
      FlowShape.of(Inlet.create("in"), Outlet.create("out"));
  private final Consumer<StageReport> script;

  Scripted(Consumer<StageReport> script) {
    this.script = script;
  }

  @Override
  public FlowShape<Integer, Integer> shape() {
    return shape;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new GraphStageLogic(shape) {
      {
        setHandler(shape.in(), () -> {});
        setHandler(shape.out(), () -> {});
      }

      @Override
      public void report(StageReport report) {
        script.accept(report);
      }
    };
  }

  @Override
  public String toString() {
    return "scripted";
  }
}
