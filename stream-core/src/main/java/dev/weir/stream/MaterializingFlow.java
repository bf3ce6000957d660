package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.SinkShape;
import dev.weir.graph.SourceShape;
import dev.weir.internal.blueprint.Node;
import java.util.concurrent.CompletionStage;

/** A flow's form of {@code materializeIntoSource}, whose parameters differ from a source's. */
abstract class MaterializingFlow<In, Out, Mat> implements Graph<FlowShape<In, Out>, Mat> {
  /**
   * As {@link MaterializingSource#materializeIntoSource Source.materializeIntoSource}, on {@code
   * source.via(this)}.
   */
  public <M, T> Source<T, CompletionStage<NotUsed>> materializeIntoSource(
      Graph<? extends SourceShape<? extends In>, M> source,
      Graph<? extends SinkShape<? super Out>, CompletionStage<T>> sink) {
    return new Source<In, M>(Node.of(source, "source")).<Out>via(this).materializeIntoSource(sink);
  }
}
