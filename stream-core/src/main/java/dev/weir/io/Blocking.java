package dev.weir.io;

import dev.weir.ByteString;
import dev.weir.IOResult;
import dev.weir.function.Creator;
import dev.weir.graph.ActorAttributes;
import dev.weir.graph.Attributes;
import dev.weir.graph.Graph;
import dev.weir.graph.Shape;
import dev.weir.internal.blueprint.Attributed;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.blueprint.NodeGraph;
import dev.weir.internal.operators.io.ReadBytes;
import dev.weir.internal.operators.io.WriteBytes;
import dev.weir.internal.step.SinkStep;
import dev.weir.internal.step.SourceStep;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.CompletionStage;

/** Puts reading and writing on the blocking dispatcher, behind a boundary that suits chunks. */
final class Blocking {
  /** A boundary counts elements, and its default of 256 would be 16 MiB for each open file. */
  private static final int READ_AHEAD_BYTES = 512 * 1024;

  private static final int WRITE_BEHIND_CHUNKS = 16;

  private Blocking() {}

  static Source<ByteString, CompletionStage<IOResult>> source(
      String operator, Creator<? extends InputStream> open, int chunkSize) {
    Arguments.positive(chunkSize, "chunkSize");
    int chunks =
        Math.max(1, Math.min(READ_AHEAD_BYTES / chunkSize, Attributes.InputBuffer.DEFAULT.max()));
    return Source.fromGraph(
        isolated(
            StepGraph.<ByteString, CompletionStage<IOResult>, SourceStep<ByteString>>source(
                operator, () -> new ReadBytes(open, chunkSize)),
            chunks));
  }

  static Sink<ByteString, CompletionStage<IOResult>> sink(
      String operator, Creator<? extends OutputStream> open, boolean autoFlush) {
    return Sink.fromGraph(
        isolated(
            StepGraph.<ByteString, CompletionStage<IOResult>, SinkStep<ByteString>>sink(
                operator, () -> new WriteBytes(open, autoFlush)),
            WRITE_BEHIND_CHUNKS));
  }

  static <S extends Shape, M> Graph<S, M> isolated(Graph<S, M> graph, int buffer) {
    Attributes defaults =
        ActorAttributes.ioDispatcher().and(Attributes.inputBuffer(buffer, buffer));
    return new NodeGraph<>(graph.shape(), Attributed.withDefaults(Node.of(graph), defaults));
  }
}
