package dev.weir.tests.stage;

import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;
import dev.weir.stage.TimerGraphStageLogic;

/** Lets a test write a stage as the few methods in which it differs from passing elements on. */
public final class Stages {
  private Stages() {}

  public static GraphStage<FlowShape<Integer, Integer>> stage(
      Function<FlowShape<Integer, Integer>, GraphStageLogic> logic) {
    return new UnderTest(logic);
  }

  public static GraphStage<FlowShape<Integer, Integer>> passThrough() {
    return stage(Pass::new);
  }

  /** Passes elements on. */
  public static class Pass extends TimerGraphStageLogic implements InHandler, OutHandler {
    protected final Inlet<Integer> in;
    protected final Outlet<Integer> out;

    public Pass(FlowShape<Integer, Integer> shape) {
      super(shape);
      in = shape.in();
      out = shape.out();
      setHandlers(in, out, this);
    }

    @Override
    public void onPush() throws Exception {
      push(out, grab(in));
    }

    @Override
    public void onPull() throws Exception {
      pull(in);
    }
  }

  private static final class UnderTest extends GraphStage<FlowShape<Integer, Integer>> {
    private final FlowShape<Integer, Integer> shape =
        FlowShape.of(Inlet.create("numbers.in"), Outlet.create("numbers.out"));
    private final Function<FlowShape<Integer, Integer>, GraphStageLogic> logic;

    UnderTest(Function<FlowShape<Integer, Integer>, GraphStageLogic> logic) {
      this.logic = logic;
    }

    @Override
    public FlowShape<Integer, Integer> shape() {
      return shape;
    }

    @Override
    public GraphStageLogic createLogic(Attributes inheritedAttributes) throws Exception {
      return logic.apply(shape);
    }
  }
}
