package dev.weir.tests.stage;

import dev.weir.NotUsed;
import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.graph.Shape;
import dev.weir.graph.SinkShape;
import dev.weir.graph.SourceShape;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;

/** Makes a source or a sink of a test's logic. */
final class Ends {
  private Ends() {}

  static Source<Integer, NotUsed> source(Function<SourceShape<Integer>, GraphStageLogic> logic) {
    return Source.fromGraph(new End<>(SourceShape.of(Outlet.<Integer>create("end.out")), logic));
  }

  static Sink<Integer, NotUsed> sink(Function<SinkShape<Integer>, GraphStageLogic> logic) {
    return Sink.fromGraph(new End<>(SinkShape.of(Inlet.<Integer>create("end.in")), logic));
  }

  private static final class End<S extends Shape> extends GraphStage<S> {
    private final S shape;
    private final Function<S, GraphStageLogic> logic;

    End(S shape, Function<S, GraphStageLogic> logic) {
      this.shape = shape;
      this.logic = logic;
    }

    @Override
    public S shape() {
      return shape;
    }

    @Override
    public GraphStageLogic createLogic(Attributes inheritedAttributes) throws Exception {
      return logic.apply(shape);
    }
  }
}
