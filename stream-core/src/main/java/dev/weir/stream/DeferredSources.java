package dev.weir.stream;

import dev.weir.function.Creator;
import dev.weir.function.Function2;
import dev.weir.graph.Attributes;
import dev.weir.internal.operators.source.DeferredSource;
import dev.weir.internal.operators.source.DeferredSource.Moment;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.Materializer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** Builds the sources that stand for another, which is known only once the stream runs. */
final class DeferredSources {
  private DeferredSources() {}

  static <T, M> Source<T, CompletionStage<M>> lazySource(Creator<Source<T, M>> create) {
    Arguments.notNull(create, "create");
    return Source.fromGraph(
        new DeferredSource.OfFunction<T, M>(
            "lazySource",
            create,
            Moment.ON_DEMAND,
            (materializer, attributes) -> CompletableFuture.completedFuture(create.create())));
  }

  static <T, M> Source<T, CompletionStage<M>> lazyCompletionStageSource(
      Creator<CompletionStage<Source<T, M>>> create) {
    Arguments.notNull(create, "create");
    return Source.fromGraph(
        new DeferredSource.OfFunction<T, M>(
            "lazyCompletionStageSource",
            create,
            Moment.ON_DEMAND,
            (materializer, attributes) -> create.create()));
  }

  static <T, M> Source<T, CompletionStage<M>> completionStageSource(
      CompletionStage<Source<T, M>> future) {
    Arguments.notNull(future, "future");
    return Source.fromGraph(
        new DeferredSource<T, M>(
            "completionStageSource", Moment.AT_START, (materializer, attributes) -> future));
  }

  static <T, M> Source<T, CompletionStage<M>> fromMaterializer(
      Function2<Materializer, Attributes, Source<T, M>> factory) {
    Arguments.notNull(factory, "factory");
    return Source.fromGraph(
        new DeferredSource.OfFunction<T, M>(
            "fromMaterializer",
            factory,
            Moment.AT_START,
            (materializer, attributes) ->
                CompletableFuture.completedFuture(factory.apply(materializer, attributes))));
  }
}
