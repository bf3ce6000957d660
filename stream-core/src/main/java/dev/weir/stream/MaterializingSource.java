package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.graph.Graph;
import dev.weir.graph.SinkShape;
import dev.weir.internal.operators.substream.MaterializeIntoSource;
import java.util.concurrent.CompletionStage;

/** A source's form of {@code materializeIntoSource}, whose parameters differ from a flow's. */
abstract class MaterializingSource<Out, Mat> extends RunnableSource<Out, Mat> {
  /**
   * A source that, each time it starts, runs this one into {@code sink}. It materializes a future
   * that completes once that inner run has begun.
   *
   * <p><b>Emits</b> the result of the sink's future, unless that is null, and <b>completes</b>; or
   * fails with it. The inner run neither <b>backpressures</b> nor <b>cancels</b> with downstream:
   * after a cancellation its result is <b>discarded</b>, or its failure logged.
   */
  public <T> Source<T, CompletionStage<NotUsed>> materializeIntoSource(
      Graph<? extends SinkShape<? super Out>, CompletionStage<T>> sink) {
    RunnableGraph<CompletionStage<T>> inner = toMat(sink, Keep.right());
    return Source.fromGraph(new MaterializeIntoSource<T>(inner));
  }
}
