package dev.weir.tests.snapshot;

import dev.weir.NotUsed;
import dev.weir.graph.FanInShape2;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.UniformFanInShape;
import dev.weir.graph.UniformFanOutShape;
import dev.weir.stream.Broadcast;
import dev.weir.stream.Flow;
import dev.weir.stream.GraphDSL;
import dev.weir.stream.Merge;
import dev.weir.stream.ZipWith;

/** Graphs that feed their output back through a given flow. */
final class Loops {
  private Loops() {}

  static Graph<FlowShape<Integer, Integer>, NotUsed> merging(Flow<Integer, Integer, ?> back) {
    return GraphDSL.create(
        b -> {
          UniformFanInShape<Integer, Integer> merge = b.add(Merge.create(2));
          UniformFanOutShape<Integer, Integer> broadcast = b.add(Broadcast.create(2));
          b.from(merge).toFanOut(broadcast);
          b.from(broadcast.out(1)).via(b.add(back)).toInlet(merge.in(1));
          return FlowShape.of(merge.in(0), broadcast.out(0));
        });
  }

  static Graph<FlowShape<Integer, Integer>, NotUsed> zipping(Flow<Integer, Integer, ?> back) {
    return GraphDSL.create(
        b -> {
          FanInShape2<Integer, Integer, Integer> zip = b.add(ZipWith.create(Integer::sum));
          UniformFanOutShape<Integer, Integer> broadcast = b.add(Broadcast.create(2));
          b.from(zip.out()).toFanOut(broadcast);
          b.from(broadcast.out(1)).via(b.add(back)).toInlet(zip.in1());
          return FlowShape.of(zip.in0(), broadcast.out(0));
        });
  }
}
