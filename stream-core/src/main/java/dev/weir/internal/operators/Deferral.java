package dev.weir.internal.operators;

import dev.weir.function.Creator;
import dev.weir.function.Function2;
import dev.weir.graph.Attributes;
import dev.weir.graph.Graph;
import dev.weir.graph.Shape;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.GraphStageWithMaterializedValue;
import dev.weir.stage.Materializer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * When and how a stage gets the graph that it stands for.
 *
 * @param lazy whether it waits to be needed: a source for demand, any other for an element
 * @param declaredBy the user's lambda, if there is one
 */
public record Deferral(
    String operator,
    boolean lazy,
    @Nullable Object declaredBy,
    Function2<Materializer, Attributes, CompletionStage<? extends Graph<?, ?>>> factory) {

  public static Deferral fromMaterializer(
      Function2<Materializer, Attributes, ? extends Graph<?, ?>> factory) {
    Arguments.notNull(factory, "factory");
    return new Deferral(
        "fromMaterializer",
        false,
        factory,
        (materializer, attributes) ->
            CompletableFuture.completedFuture(factory.apply(materializer, attributes)));
  }

  public static Deferral lazy(String operator, Creator<? extends Graph<?, ?>> create) {
    Arguments.notNull(create, "create");
    return new Deferral(
        operator,
        true,
        create,
        (materializer, attributes) -> CompletableFuture.completedFuture(create.create()));
  }

  public static Deferral lazyFuture(
      String operator, Creator<? extends CompletionStage<? extends Graph<?, ?>>> create) {
    Arguments.notNull(create, "create");
    return new Deferral(operator, true, create, (materializer, attributes) -> create.create());
  }

  public static Deferral future(
      String operator, boolean lazy, CompletionStage<? extends Graph<?, ?>> future) {
    Arguments.notNull(future, "future");
    return new Deferral(operator, lazy, null, (materializer, attributes) -> future);
  }

  /** The blueprint of the stage that {@code kind} makes of this. */
  public <S extends Shape, M> Graph<S, M> graph(
      Function<Deferral, GraphStageWithMaterializedValue<S, M>> kind) {
    GraphStageWithMaterializedValue<S, M> stage = kind.apply(this);
    return declaredBy == null ? stage : new DeclaredWith<>(declaredBy, stage);
  }
}
