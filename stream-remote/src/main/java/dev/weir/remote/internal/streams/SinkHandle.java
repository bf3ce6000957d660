package dev.weir.remote.internal.streams;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.remote.SinkRef;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.concurrent.CompletionStage;

/** A {@link SinkRef}, where it was made or on another node. */
public final class SinkHandle<T> implements SinkRef<T> {
  private static final String STAGE = "SinkRef.sink";

  final Origin origin;

  SinkHandle(Origin origin) {
    this.origin = origin;
  }

  /** A source that makes a ref for each run. */
  public static <T> Source<T, SinkRef<T>> maker() {
    return Source.fromGraph(
        new ReceiverStage<T, SinkRef<T>>(
            "StreamRefs.sinkRef", null, receiver -> new SinkHandle<>(receiver.origin())));
  }

  @Override
  public Sink<T, NotUsed> getSink() {
    return Sink.fromGraph(
        new SenderStage<T, NotUsed>(STAGE, origin, unused -> NotUsed.getInstance()));
  }

  @Override
  public Sink<T, CompletionStage<Done>> getConfirmedSink() {
    return Sink.fromGraph(
        new SenderStage<T, CompletionStage<Done>>(STAGE, origin, Sender::confirmation));
  }

  @Override
  public String toString() {
    return "SinkRef";
  }
}
