package dev.weir.stream;

import dev.weir.Done;
import dev.weir.FlowMonitor;
import dev.weir.Pair;
import dev.weir.function.Function2;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.internal.operators.monitor.Monitor;
import dev.weir.internal.operators.monitor.WatchTermination;
import dev.weir.internal.step.StepGraph;
import java.util.concurrent.CompletionStage;

/** Operators that materialize a view of the stream. */
interface MonitorMatOperators<Out, Mat> extends MatExtensible<Out, Mat> {
  /**
   * Materializes a future of how the stream ends at this point. It succeeds on completion and on a
   * cancellation without a failure, and otherwise fails with the cause.
   *
   * <p><b>Emits</b> each element. <b>Backpressures</b>, <b>completes</b> and <b>cancels</b> with
   * its neighbours. Holds nothing.
   */
  default <Combined> MatOperators<Out, Combined> watchTermination(
      Function2<Mat, CompletionStage<Done>, Combined> combine) {
    Graph<FlowShape<Out, Out>, CompletionStage<Done>> watch =
        StepGraph.flow("watchTermination", WatchTermination::new);
    return viaMat(watch, combine);
  }

  /** As {@link #monitorMat}, keeping both materialized values. */
  default MatOperators<Out, Pair<Mat, FlowMonitor<Out>>> monitor() {
    return monitorMat(Keep.both());
  }

  /**
   * Materializes a view of the latest element at this point, or of how the stream has ended.
   *
   * <p><b>Emits</b> each element. <b>Backpressures</b>, <b>completes</b> and <b>cancels</b> with
   * its neighbours. Keeps the latest element reachable until the stream ends.
   */
  default <Combined> MatOperators<Out, Combined> monitorMat(
      Function2<Mat, FlowMonitor<Out>, Combined> combine) {
    Graph<FlowShape<Out, Out>, FlowMonitor<Out>> monitor = StepGraph.flow("monitor", Monitor::new);
    return viaMat(monitor, combine);
  }
}
