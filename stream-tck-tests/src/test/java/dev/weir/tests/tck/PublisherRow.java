package dev.weir.tests.tck;

import dev.weir.NotUsed;
import dev.weir.stage.Materializer;
import dev.weir.stream.AsPublisher;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.concurrent.Flow;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.reactivestreams.FlowAdapters;
import org.reactivestreams.Publisher;

/**
 * One configuration for the publisher verification.
 *
 * @param pipeline must emit as many elements as the source it is given, and fail if that does
 */
record PublisherRow(
    String name,
    BiFunction<Source<Long, NotUsed>, Materializer, Source<?, ?>> pipeline,
    Exit exit) {

  /** The ways out of a stream. */
  enum Exit {
    SINGLE,
    FAN_OUT,
    JDK_SINGLE,
    JDK_FAN_OUT,
    RUN_FOR_EACH,
    JDK_RUN_FOR_EACH;

    Publisher<Object> publish(Source<?, ?> source, Materializer materializer) {
      Source<Object, ?> objects = Source.upcast(source);
      if (this == RUN_FOR_EACH) {
        return objects.toPublisher(materializer);
      }
      AsPublisher fanout =
          this == SINGLE || this == JDK_SINGLE
              ? AsPublisher.WITHOUT_FANOUT
              : AsPublisher.WITH_FANOUT;
      if (this == SINGLE || this == FAN_OUT) {
        return source.runWith(Sink.<Object>asPublisher(fanout), materializer);
      }
      Flow.Publisher<Object> jdk =
          this == JDK_RUN_FOR_EACH
              ? objects.toFlowPublisher(materializer)
              : source.runWith(Sink.<Object>asFlowPublisher(fanout), materializer);
      // The lambda keeps the adapter from unwrapping the publisher under test.
      return FlowAdapters.<Object>toPublisher(subscriber -> jdk.subscribe(subscriber));
    }
  }

  static PublisherRow row(String name, Function<Source<Long, NotUsed>, Source<?, ?>> pipeline) {
    return row(name, (source, materializer) -> pipeline.apply(source));
  }

  /** For a pipeline that has to run something first, such as a hub. */
  static PublisherRow row(
      String name, BiFunction<Source<Long, NotUsed>, Materializer, Source<?, ?>> pipeline) {
    return new PublisherRow(name, pipeline, Exit.SINGLE);
  }

  PublisherRow through(Exit other) {
    return new PublisherRow(name, pipeline, other);
  }

  Publisher<Object> publisher(long elements, Materializer materializer) {
    return publish(Source.from(() -> LongStream.range(0, elements).iterator()), materializer);
  }

  Publisher<Object> failedPublisher(Materializer materializer) {
    return publish(Source.failed(new IllegalStateException("planned failure")), materializer);
  }

  private Publisher<Object> publish(Source<Long, NotUsed> source, Materializer materializer) {
    return exit.publish(pipeline.apply(source, materializer), materializer);
  }

  @Override
  public String toString() {
    return name + " to " + exit;
  }
}
