package dev.weir.io;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.function.Creator;
import dev.weir.internal.operators.sink.CollectSink;
import dev.weir.internal.step.SinkStep;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Unchecked;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collector;
import java.util.stream.Collectors;

/** Makes sinks out of factories of collectors. */
final class Collecting {
  private Collecting() {}

  static <T, R> Sink<T, CompletionStage<R>> sequential(
      Creator<? extends Collector<? super T, ?, R>> create) {
    return Sink.fromGraph(
        StepGraph.<T, CompletionStage<R>, SinkStep<T>>sink(
            "javaCollector", () -> CollectSink.create(Collecting.<T, R>created(create))));
  }

  static <T, R> Sink<T, CompletionStage<R>> parallel(
      int parallelism, Creator<? extends Collector<? super T, ?, R>> create) {
    // A part begins with its first element, so that no two runs share one through the fold's zero.
    Flow<T, Optional<Part<T, ?, R>>, NotUsed> worker =
        Flow.<T>create()
            .<Optional<Part<T, ?, R>>>fold(
                Optional.empty(),
                (soFar, element) -> {
                  Optional<Part<T, ?, R>> part =
                      soFar.isPresent() ? soFar : Optional.of(newPart(create));
                  part.orElseThrow().add(element);
                  return part;
                });
    Collector<Part<T, ?, R>, ?, R> combining =
        Collectors.collectingAndThen(
            Collectors.<Part<T, ?, R>>reducing((first, second) -> first.absorb(second)),
            all -> all.orElseGet(() -> newPart(create)).finish());
    return Flow.<T>create()
        .zipWithIndex()
        .groupBy(parallelism, indexed -> indexed.second() % parallelism)
        .<T>map(Pair::first)
        .via(worker.async())
        .mergeSubstreams()
        .<Part<T, ?, R>>collect(part -> part)
        .toMat(Sink.collect(combining), Keep.right());
  }

  private static <T, R> Part<T, ?, R> newPart(
      Creator<? extends Collector<? super T, ?, R>> create) {
    Collector<? super T, ?, R> collector = created(create);
    return new Part<>(collector);
  }

  private static <T, R> Collector<? super T, ?, R> created(
      Creator<? extends Collector<? super T, ?, R>> create) {
    try {
      return Arguments.notNull(create.create(), "A collector");
    } catch (Exception failure) {
      throw Unchecked.rethrow(failure);
    }
  }

  /** A collector at work on some of the elements. */
  private static final class Part<T, A, R> {
    private final Collector<? super T, A, R> collector;
    private A container;

    Part(Collector<? super T, A, R> collector) {
      this.collector = collector;
      this.container = collector.supplier().get();
    }

    void add(T element) {
      collector.accumulator().accept(container, element);
    }

    @SuppressWarnings("unchecked") // Both collectors come from one factory.
    Part<T, ?, R> absorb(Part<T, ?, R> other) {
      container = collector.combiner().apply(container, (A) other.container);
      return this;
    }

    R finish() {
      return collector.finisher().apply(container);
    }
  }
}
