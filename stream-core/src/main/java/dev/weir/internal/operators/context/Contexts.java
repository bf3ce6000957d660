package dev.weir.internal.operators.context;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.function.Function;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Group;
import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Pairs elements with contexts, and takes the pairs apart. */
public final class Contexts {
  private static final String RESULT = "The function's result";

  private Contexts() {}

  public static <T, C> Graph<FlowShape<T, Pair<T, C>>, NotUsed> adding(
      String operator, Function<? super T, ? extends C> extractContext) {
    Arguments.notNull(extractContext, "extractContext");
    return StepGraph.flow(operator, extractContext, () -> new AddContext<T, C>(extractContext));
  }

  public static <T, C> Pair<T, C> ofElement(T element, C context) {
    return new Pair<>(Arguments.notNull(element, "An element"), context);
  }

  /** A null stays a null, for {@code mapAsync} to leave out. */
  public static <T, C> CompletionStage<@Nullable Pair<T, C>> ofFuture(
      CompletionStage<? extends T> future, C context) {
    return Arguments.notNull(future, RESULT)
        .thenApply(result -> result == null ? null : new Pair<T, C>(result, context));
  }

  /** A view. That of a collection is a collection, so that its rest can be discarded. */
  public static <T, C> Iterable<Pair<T, C>> ofEach(Iterable<? extends T> elements, C context) {
    if (!(Arguments.notNull(elements, RESULT) instanceof Collection<?> collection)) {
      return () -> ofEach(elements.iterator(), context);
    }
    return new AbstractCollection<>() {
      @Override
      public Iterator<Pair<T, C>> iterator() {
        return ofEach(elements.iterator(), context);
      }

      @Override
      public int size() {
        return collection.size();
      }
    };
  }

  private static <T, C> Iterator<Pair<T, C>> ofEach(Iterator<? extends T> elements, C context) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return elements.hasNext();
      }

      @Override
      public Pair<T, C> next() {
        return ofElement(elements.next(), context);
      }
    };
  }

  /** The elements of a group, and their contexts. */
  public static <T, C> Pair<List<T>, List<C>> unzip(List<Pair<T, C>> group) {
    Group<T> elements = Group.expecting(group.size());
    Group<C> contexts = Group.expecting(group.size());
    for (Pair<T, C> pair : group) {
      elements.append(pair.first());
      contexts.append(pair.second());
    }
    return new Pair<>(elements, contexts);
  }
}
