package dev.weir.remote.internal.streams;

import dev.weir.NotUsed;
import dev.weir.remote.SourceRef;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;

/** A {@link SourceRef}, where it was made or on another node. */
public final class SourceHandle<T> implements SourceRef<T> {
  final Origin origin;

  SourceHandle(Origin origin) {
    this.origin = origin;
  }

  /** A sink that makes a ref for each run. */
  public static <T> Sink<T, SourceRef<T>> maker() {
    return Sink.fromGraph(
        new SenderStage<T, SourceRef<T>>(
            "StreamRefs.sourceRef", null, sender -> new SourceHandle<>(sender.origin())));
  }

  @Override
  public Source<T, NotUsed> getSource() {
    return Source.fromGraph(
        new ReceiverStage<T, NotUsed>("SourceRef.source", origin, unused -> NotUsed.getInstance()));
  }

  @Override
  public String toString() {
    return "SourceRef";
  }
}
