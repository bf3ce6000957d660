package dev.weir.tests.graphs;

import dev.weir.graph.ClosedShape;
import dev.weir.graph.Graph;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.graph.Shape;
import dev.weir.stage.Materializer;
import dev.weir.stream.GraphDSL;
import dev.weir.stream.RunnableGraph;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A junction with a probe at each port. */
record Rig<I, O>(List<TestSource.Probe<I>> ins, List<TestSink.Probe<O>> outs) {
  static final Duration A_WHILE = Duration.ofSeconds(1);

  @SuppressWarnings("unchecked")
  static <I, O> Rig<I, O> of(Graph<?, ?> junction, Materializer materializer) {
    Rig<I, O> rig = new Rig<>(new ArrayList<>(), new ArrayList<>());
    RunnableGraph.fromGraph(
            GraphDSL.create(
                b -> {
                  Shape shape = b.add(junction);
                  for (Inlet<?> inlet : shape.getInlets()) {
                    b.from(b.add(TestSource.<I>create().mapMaterializedValue(rig.ins::add)))
                        .toInlet((Inlet<I>) inlet);
                  }
                  for (Outlet<?> outlet : shape.getOutlets()) {
                    b.from((Outlet<O>) outlet)
                        .to(b.add(TestSink.<O>create().mapMaterializedValue(rig.outs::add)));
                  }
                  return ClosedShape.getInstance();
                }))
        .run(materializer);
    return rig;
  }

  /** A rig for numbers. */
  static Rig<Integer, Integer> around(Graph<?, ?> junction, Materializer materializer) {
    return of(junction, materializer);
  }

  TestSource.Probe<I> in(int index) {
    return ins.get(index);
  }

  TestSource.Probe<I> in() {
    return in(0);
  }

  TestSink.Probe<O> out(int index) {
    return outs.get(index);
  }

  TestSink.Probe<O> out() {
    return out(0);
  }
}
