package dev.weir.bench.io;

import java.util.concurrent.CompletionStage;
import org.apache.pekko.stream.SourceRef;
import org.apache.pekko.stream.StreamRefAttributes;
import org.apache.pekko.stream.StreamRefResolver;
import org.apache.pekko.stream.javadsl.Sink;
import org.apache.pekko.stream.javadsl.Source;
import org.apache.pekko.stream.javadsl.StreamRefs;

/** Pekko's side of {@link StreamRefBenchmark}. */
final class PekkoStreamRef {
  private PekkoStreamRef() {}

  /** Streams so many payloads from the first node to the second, which sums their numbers. */
  static CompletionStage<Long> sum(PekkoNodes nodes, int count, int buffer) {
    SourceRef<Payload> made =
        Source.range(1, count).map(n -> Payload.of(n)).runWith(StreamRefs.sourceRef(), nodes.first);
    String written = StreamRefResolver.get(nodes.first).toSerializationFormat(made);
    return StreamRefResolver.get(nodes.second)
        .<Payload>resolveSourceRef(written)
        .getSource()
        .addAttributes(StreamRefAttributes.bufferCapacity(buffer))
        .runWith(Sink.fold(0L, (sum, payload) -> sum + payload.number()), nodes.second);
  }
}
