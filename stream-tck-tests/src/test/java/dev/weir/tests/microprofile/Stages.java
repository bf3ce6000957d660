package dev.weir.tests.microprofile;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collector;
import org.eclipse.microprofile.reactive.streams.operators.spi.Graph;
import org.eclipse.microprofile.reactive.streams.operators.spi.Stage;
import org.eclipse.microprofile.reactive.streams.operators.spi.UnsupportedStageException;
import org.reactivestreams.Processor;
import org.reactivestreams.Subscriber;

/** Says each MicroProfile stage in Weir's operators. There is no stage logic here. */
final class Stages {
  private Stages() {}

  static Source<Object, NotUsed> source(Graph graph) {
    return source(List.copyOf(graph.getStages()));
  }

  static Source<Object, NotUsed> source(List<Stage> stages) {
    return first(stages.get(0)).via(flow(stages.subList(1, stages.size())));
  }

  static Flow<Object, Object, NotUsed> flow(List<Stage> stages) {
    Flow<Object, Object, NotUsed> flow = Flow.create();
    for (Stage stage : stages) {
      flow = flow.via(middle(stage));
    }
    return flow;
  }

  static Sink<Object, CompletionStage<?>> sink(Graph graph) {
    List<Stage> stages = List.copyOf(graph.getStages());
    int last = stages.size() - 1;
    return flow(stages.subList(0, last)).toMat(last(stages.get(last)), (left, result) -> result);
  }

  private static Source<Object, NotUsed> first(Stage stage) {
    if (stage instanceof Stage.Of of) {
      return Source.from(of.getElements());
    } else if (stage instanceof Stage.PublisherStage publisher) {
      return Source.fromPublisher(publisher.getRsPublisher());
    } else if (stage instanceof Stage.Failed failed) {
      return Source.failed(failed.getError());
    } else if (stage instanceof Stage.FromCompletionStage future) {
      return Source.completionStage(future.getCompletionStage().thenApply(Objects::requireNonNull));
    } else if (stage instanceof Stage.FromCompletionStageNullable future) {
      return Source.completionStage(future.getCompletionStage());
    } else if (stage instanceof Stage.Concat concat) {
      return concat(source(concat.getFirst()), source(concat.getSecond()));
    }
    throw new UnsupportedStageException(stage);
  }

  private static Flow<Object, Object, ?> middle(Stage stage) {
    Flow<Object, Object, NotUsed> flow = Flow.create();
    if (stage instanceof Stage.Map map) {
      return flow.map(function(map.getMapper())::apply);
    } else if (stage instanceof Stage.Peek peek) {
      Consumer<Object> consumer = erased(peek.getConsumer());
      return flow.map(
          element -> {
            consumer.accept(element);
            return element;
          });
    } else if (stage instanceof Stage.Filter filter) {
      return flow.filter(predicate(filter.getPredicate())::test);
    } else if (stage instanceof Stage.DropWhile drop) {
      return flow.dropWhile(predicate(drop.getPredicate())::test);
    } else if (stage instanceof Stage.TakeWhile take) {
      return flow.takeWhile(predicate(take.getPredicate())::test);
    } else if (stage instanceof Stage.Skip skip) {
      return flow.drop(skip.getSkip());
    } else if (stage instanceof Stage.Limit limit) {
      return flow.take(limit.getLimit());
    } else if (stage instanceof Stage.Distinct) {
      return flow.statefulMapConcat(
          () -> {
            Set<Object> seen = new HashSet<>();
            return element -> seen.add(element) ? List.of(element) : List.of();
          });
    } else if (stage instanceof Stage.FlatMap map) {
      // The kit expects a subscription to the first inner publisher before there is demand.
      return flow.flatMapConcat(element -> source(function(map.getMapper()).apply(element)))
          .detach();
    } else if (stage instanceof Stage.FlatMapIterable map) {
      return flow.mapConcat(function(map.getMapper())::apply);
    } else if (stage instanceof Stage.FlatMapCompletionStage map) {
      return flow.mapAsync(
          1,
          element -> function(map.getMapper()).apply(element).thenApply(Objects::requireNonNull));
    } else if (stage instanceof Stage.OnError onError) {
      return onError(onError.getConsumer());
    } else if (stage instanceof Stage.OnTerminate onTerminate) {
      return onTerminate(onTerminate.getAction());
    } else if (stage instanceof Stage.OnComplete onComplete) {
      return onEnd(failure -> failure.ifPresentOrElse(other -> {}, onComplete.getAction()));
    } else if (stage instanceof Stage.OnErrorResume resume) {
      return flow.recover(failure -> Optional.of(resume.getFunction().apply(failure)));
    } else if (stage instanceof Stage.OnErrorResumeWith resume) {
      return flow.recoverWithRetries(
          1, failure -> Optional.of(source(resume.getFunction().apply(failure))));
    } else if (stage instanceof Stage.ProcessorStage processor) {
      return Flow.fromProcessor(
          () -> Stages.<Processor<Object, Object>>erased(processor.getRsProcessor()));
    } else if (stage instanceof Stage.Coupled coupled) {
      return Flow.fromSinkAndSourceCoupled(
          sink(coupled.getSubscriber()), source(coupled.getPublisher()));
    }
    throw new UnsupportedStageException(stage);
  }

  static Sink<Object, ? extends CompletionStage<?>> last(Stage stage) {
    if (stage instanceof Stage.Collect collect) {
      return Sink.collect(Stages.<Collector<Object, ?, Object>>erased(collect.getCollector()));
    } else if (stage instanceof Stage.FindFirst) {
      return Sink.headOption();
    } else if (stage instanceof Stage.Cancel) {
      return Sink.cancelled().mapMaterializedValue(none -> CompletableFuture.completedFuture(null));
    } else if (stage instanceof Stage.SubscriberStage subscriber) {
      return watched(erased(subscriber.getRsSubscriber()));
    }
    throw new UnsupportedStageException(stage);
  }

  /** The specification has the second source fail in its turn, so its failure waits as a value. */
  private static Source<Object, NotUsed> concat(
      Source<Object, NotUsed> first, Source<Object, NotUsed> second) {
    record Held(Throwable failure) {}
    return first
        .concatLazy(second.recover(failure -> Optional.of(new Held(failure))))
        .map(
            element -> {
              if (element instanceof Held held) {
                throw (Exception) held.failure();
              }
              return element;
            });
  }

  private static Flow<Object, Object, NotUsed> onError(Consumer<Throwable> action) {
    return Flow.create()
        .mapError(
            failure -> {
              action.accept(failure);
              return Optional.empty();
            });
  }

  private static Flow<Object, Object, NotUsed> onTerminate(Runnable action) {
    return Flow.create()
        .statefulMap(
            () -> action,
            Pair::create,
            last -> {
              last.run();
              return Optional.empty();
            });
  }

  /** Tells of the failure, of a cancellation as a {@link CancellationException}, or of neither. */
  private static Flow<Object, Object, ?> onEnd(Consumer<Optional<Throwable>> action) {
    return Flow.fromMaterializer(
        (materializer, attributes) -> {
          AtomicReference<Throwable> cause = new AtomicReference<>();
          // Fused steps stop from upstream to downstream, so the cause is known in time.
          return Flow.create()
              .doOnCancel((why, normal) -> cause.set(new CancellationException()))
              .via(onError(cause::set))
              .via(onTerminate(() -> action.accept(Optional.ofNullable(cause.get()))));
        });
  }

  /** The specification wants a {@link CancellationException} if the subscriber cancels. */
  private static Sink<Object, CompletionStage<Void>> watched(Subscriber<Object> subscriber) {
    CompletableFuture<Void> result = new CompletableFuture<>();
    return onEnd(
            failure -> {
              if (failure.isEmpty()) {
                result.complete(null);
              } else {
                result.completeExceptionally(failure.get());
              }
            })
        .to(Sink.fromSubscriber(subscriber))
        .mapMaterializedValue(none -> result);
  }

  private static <R> Function<Object, R> function(Function<?, R> function) {
    return erased(function);
  }

  private static Predicate<Object> predicate(Predicate<?> predicate) {
    return erased(predicate);
  }

  /** The builders have checked the element types, and the graph has forgotten them. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  static <T> T erased(Object value) {
    return (T) value;
  }
}
