package dev.weir.bench;

import dev.weir.ByteString;
import dev.weir.NotUsed;
import dev.weir.function.Function;
import dev.weir.io.Text;
import dev.weir.stage.Materializer;
import dev.weir.stream.AsPublisher;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.stream.SourceWithContext;
import java.util.Optional;

/** What takes more than a change of imports. {@link PekkoDialect} has the same methods. */
final class WeirDialect {
  private WeirDialect() {}

  static <A, B> Function<A, Optional<B>> partial(Function<A, Optional<B>> function) {
    return function;
  }

  static Source<Integer, NotUsed> mapBlocking(Source<Integer, NotUsed> source) {
    return source.mapBlocking(Library.PARALLELISM, n -> n);
  }

  static SourceWithContext<Integer, Integer, NotUsed> mapBlockingWithContext(
      SourceWithContext<Integer, Integer, NotUsed> source) {
    return source.mapBlocking(Library.PARALLELISM, n -> n);
  }

  static SourceWithContext<Integer, Integer, NotUsed> alsoTo(
      SourceWithContext<Integer, Integer, NotUsed> source, Sink<Integer, ?> sink) {
    return source.alsoTo(sink);
  }

  static SourceWithContext<Integer, Integer, NotUsed> alsoToContext(
      SourceWithContext<Integer, Integer, NotUsed> source, Sink<Integer, ?> sink) {
    return source.alsoToContext(sink);
  }

  static SourceWithContext<Integer, Integer, NotUsed> wireTap(
      SourceWithContext<Integer, Integer, NotUsed> source, Sink<Integer, ?> sink) {
    return source.wireTap(sink);
  }

  static SourceWithContext<Integer, Integer, NotUsed> wireTapContext(
      SourceWithContext<Integer, Integer, NotUsed> source, Sink<Integer, ?> sink) {
    return source.wireTapContext(sink);
  }

  static Flow<Optional<Integer>, Integer, NotUsed> flattenOptional() {
    return Flow.flattenOptional();
  }

  static Flow<ByteString, String, NotUsed> lines() {
    return Text.lines();
  }

  static Source<Integer, ?> overFlowPublisher(
      Source<Integer, NotUsed> source, Materializer materializer) {
    return Source.fromFlowPublisher(
        source.runWith(Sink.<Integer>asFlowPublisher(AsPublisher.WITHOUT_FANOUT), materializer));
  }

  static Source<Integer, ?> overFlowSubscriber(
      Source<Integer, NotUsed> source, Materializer materializer) {
    return Source.<Integer>asFlowSubscriber()
        .mapMaterializedValue(
            subscriber -> source.runWith(Sink.fromFlowSubscriber(subscriber), materializer));
  }

  static Flow<Integer, Integer, NotUsed> flowProcessor(Materializer materializer) {
    return Flow.fromFlowProcessor(() -> Flow.<Integer>create().toFlowProcessor().run(materializer));
  }
}
