package dev.weir.bench;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import org.apache.pekko.NotUsed;
import org.apache.pekko.japi.Pair;
import org.apache.pekko.stream.Materializer;
import org.apache.pekko.stream.javadsl.AsPublisher;
import org.apache.pekko.stream.javadsl.Flow;
import org.apache.pekko.stream.javadsl.Framing;
import org.apache.pekko.stream.javadsl.JavaFlowSupport;
import org.apache.pekko.stream.javadsl.Sink;
import org.apache.pekko.stream.javadsl.Source;
import org.apache.pekko.stream.javadsl.SourceWithContext;
import org.apache.pekko.util.ByteString;
import scala.Function1;
import scala.PartialFunction;
import scala.runtime.AbstractPartialFunction;

/** Pekko's side of {@link WeirDialect}. Where it lacks an operator, this is what users write. */
final class PekkoDialect {
  /** A thread for each call that may block at once. They are daemons, and start on first use. */
  static final Executor BLOCKING = new ForkJoinPool(Library.PARALLELISM);

  private PekkoDialect() {}

  static <A, B> PartialFunction<A, B> partial(Function<A, Optional<B>> function) {
    return new AbstractPartialFunction<>() {
      @Override
      public boolean isDefinedAt(A argument) {
        return function.apply(argument).isPresent();
      }

      /** One call of the function for each element, as in Weir. */
      @Override
      @SuppressWarnings("unchecked") // Scala's bound, that R is a supertype of B, is lost in Java.
      public <T extends A, R> R applyOrElse(T argument, Function1<T, R> otherwise) {
        Optional<B> result = function.apply(argument);
        return result.isPresent() ? (R) result.get() : otherwise.apply(argument);
      }
    };
  }

  static Source<Integer, NotUsed> mapBlocking(Source<Integer, NotUsed> source) {
    return source.mapAsync(
        Library.PARALLELISM, n -> CompletableFuture.supplyAsync(() -> n, BLOCKING));
  }

  static SourceWithContext<Integer, Integer, NotUsed> mapBlockingWithContext(
      SourceWithContext<Integer, Integer, NotUsed> source) {
    return source.mapAsync(
        Library.PARALLELISM, n -> CompletableFuture.supplyAsync(() -> n, BLOCKING));
  }

  static SourceWithContext<Integer, Integer, NotUsed> alsoTo(
      SourceWithContext<Integer, Integer, NotUsed> source, Sink<Integer, ?> sink) {
    return source.via(
        Flow.<Pair<Integer, Integer>>create()
            .alsoTo(sink.<Pair<Integer, Integer>>contramap(Pair::first)));
  }

  static SourceWithContext<Integer, Integer, NotUsed> alsoToContext(
      SourceWithContext<Integer, Integer, NotUsed> source, Sink<Integer, ?> sink) {
    return source.via(
        Flow.<Pair<Integer, Integer>>create()
            .alsoTo(sink.<Pair<Integer, Integer>>contramap(Pair::second)));
  }

  static SourceWithContext<Integer, Integer, NotUsed> wireTap(
      SourceWithContext<Integer, Integer, NotUsed> source, Sink<Integer, ?> sink) {
    return source.via(
        Flow.<Pair<Integer, Integer>>create()
            .wireTap(sink.<Pair<Integer, Integer>>contramap(Pair::first)));
  }

  static SourceWithContext<Integer, Integer, NotUsed> wireTapContext(
      SourceWithContext<Integer, Integer, NotUsed> source, Sink<Integer, ?> sink) {
    return source.via(
        Flow.<Pair<Integer, Integer>>create()
            .wireTap(sink.<Pair<Integer, Integer>>contramap(Pair::second)));
  }

  static Flow<Optional<Integer>, Integer, NotUsed> flattenOptional() {
    return Flow.<Integer, Optional<Integer>>flattenOptional();
  }

  static Flow<ByteString, String, NotUsed> lines() {
    return Framing.delimiter(ByteString.fromString("\n"), 1 << 20).map(ByteString::utf8String);
  }

  static Source<Integer, ?> overFlowPublisher(
      Source<Integer, NotUsed> source, Materializer materializer) {
    return JavaFlowSupport.Source.fromPublisher(
        source.runWith(
            JavaFlowSupport.Sink.<Integer>asPublisher(AsPublisher.WITHOUT_FANOUT), materializer));
  }

  static Source<Integer, ?> overFlowSubscriber(
      Source<Integer, NotUsed> source, Materializer materializer) {
    return JavaFlowSupport.Source.<Integer>asSubscriber()
        .mapMaterializedValue(
            subscriber ->
                source.runWith(JavaFlowSupport.Sink.fromSubscriber(subscriber), materializer));
  }

  static Flow<Integer, Integer, NotUsed> flowProcessor(Materializer materializer) {
    try {
      return JavaFlowSupport.Flow.fromProcessor(
          () -> JavaFlowSupport.Flow.toProcessor(Flow.<Integer>create()).run(materializer));
    } catch (Exception failure) {
      throw new IllegalStateException(failure);
    }
  }
}
