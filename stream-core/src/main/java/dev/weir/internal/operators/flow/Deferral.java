package dev.weir.internal.operators.flow;

import dev.weir.function.Creator;
import dev.weir.function.Function2;
import dev.weir.graph.Attributes;
import dev.weir.graph.Graph;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.Materializer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/**
 * When and how a stage gets the graph that it stands for.
 *
 * @param lazy whether it asks on the first element, rather than as it starts
 */
public record Deferral(
    String operator,
    boolean lazy,
    Function2<Materializer, Attributes, CompletionStage<? extends Graph<?, ?>>> factory) {

  public static Deferral fromMaterializer(
      Function2<Materializer, Attributes, ? extends Graph<?, ?>> factory) {
    Arguments.notNull(factory, "factory");
    return new Deferral(
        "fromMaterializer",
        false,
        (materializer, attributes) ->
            CompletableFuture.completedFuture(factory.apply(materializer, attributes)));
  }

  public static Deferral lazy(String operator, Creator<? extends Graph<?, ?>> create) {
    Arguments.notNull(create, "create");
    return new Deferral(
        operator,
        true,
        (materializer, attributes) -> CompletableFuture.completedFuture(create.create()));
  }

  public static Deferral lazyFuture(
      String operator, Creator<? extends CompletionStage<? extends Graph<?, ?>>> create) {
    Arguments.notNull(create, "create");
    return new Deferral(operator, true, (materializer, attributes) -> create.create());
  }

  public static Deferral future(
      String operator, boolean lazy, CompletionStage<? extends Graph<?, ?>> future) {
    Arguments.notNull(future, "future");
    return new Deferral(operator, lazy, (materializer, attributes) -> future);
  }
}
