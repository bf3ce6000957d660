package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.graph.Graph;
import dev.weir.graph.Shape;
import dev.weir.graph.UniformFanInShape;
import dev.weir.graph.UniformFanOutShape;
import dev.weir.internal.blueprint.Composite;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Elements;
import dev.weir.internal.util.Unchecked;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The factories of {@link Source} and {@link Sink} that are built from junctions. */
final class Assembled {
  private Assembled() {}

  static <T, U> Source<U, NotUsed> sources(
      Graph<?, ?> first,
      Graph<?, ?> second,
      List<? extends Graph<?, ?>> rest,
      Function<Integer, ? extends Graph<? extends UniformFanInShape<T, U>, ?>> junction) {
    return fanIn(dropped(first, second, rest), junction, Attach::notUsed);
  }

  static <T, U, M1, M2, M> Source<U, M> twoSources(
      Graph<?, M1> first,
      Graph<?, M2> second,
      Function<Integer, ? extends Graph<? extends UniformFanInShape<T, U>, ?>> junction,
      Function2<M1, M2, M> combine) {
    return fanIn(two(first, second, combine), junction, Attach.ofTwo(combine));
  }

  static <T, U, M> Source<U, List<M>> sources(
      List<? extends Graph<?, M>> sources,
      Function<Integer, ? extends Graph<? extends UniformFanInShape<T, U>, ?>> junction) {
    return fanIn(Attach.parts(sources, "sources", true), junction, Collections::unmodifiableList);
  }

  static <T> Source<List<T>, NotUsed> zipN(List<? extends Graph<?, ?>> sources) {
    return fanIn(Attach.parts(sources, "sources", false), ZipN::<T>create, Attach::notUsed);
  }

  static <T, O> Source<O, NotUsed> zipWithN(
      Function<? super List<T>, ? extends O> function, List<? extends Graph<?, ?>> sources) {
    Arguments.notNull(function, "function");
    return fanIn(
        Attach.parts(sources, "sources", false),
        n -> ZipWithN.<T, O>create(function, n),
        Attach::notUsed);
  }

  static <T> Source<T, NotUsed> mergePrioritizedN(
      List<? extends Pair<? extends Graph<?, ?>, Integer>> sourcesAndPriorities,
      boolean eagerComplete) {
    List<Graph<?, ?>> sources = new ArrayList<>();
    List<Integer> priorities = new ArrayList<>();
    for (Pair<? extends Graph<?, ?>, Integer> pair :
        Elements.copyOf(sourcesAndPriorities, "sourcesAndPriorities")) {
      sources.add(pair.first());
      priorities.add(pair.second());
    }
    int[] weights =
        Elements.copyOf(priorities, "priorities").stream().mapToInt(Integer::intValue).toArray();
    return fanIn(
        Attach.parts(sources, "sources", false),
        n -> MergePrioritized.<T>create(weights, eagerComplete),
        Attach::notUsed);
  }

  static <T, U> Sink<T, NotUsed> sinks(
      Graph<?, ?> first,
      Graph<?, ?> second,
      List<? extends Graph<?, ?>> rest,
      Function<Integer, ? extends Graph<UniformFanOutShape<T, U>, ?>> junction) {
    return fanOut(dropped(first, second, rest), junction, Attach::notUsed);
  }

  static <T, U, M1, M2, M> Sink<T, M> twoSinks(
      Graph<?, M1> first,
      Graph<?, M2> second,
      Function<Integer, ? extends Graph<UniformFanOutShape<T, U>, ?>> junction,
      Function2<M1, M2, M> combine) {
    return fanOut(two(first, second, combine), junction, Attach.ofTwo(combine));
  }

  static <T, U, M> Sink<T, List<M>> sinks(
      List<? extends Graph<?, M>> sinks,
      Function<Integer, ? extends Graph<UniformFanOutShape<T, U>, ?>> junction) {
    return fanOut(Attach.parts(sinks, "sinks", true), junction, Collections::unmodifiableList);
  }

  private static <U, M> Source<U, M> fanIn(
      List<Composite.Part> sources,
      Function<Integer, ? extends Graph<?, ?>> junction,
      Function<List<Object>, Object> combine) {
    Arguments.notNull(junction, "junction");
    return new Source<>(
        sources.isEmpty()
            ? Node.of(Source.empty()).mapValue(none -> combine.apply(List.of()))
            : Attach.sources(sized(junction, sources.size()), Attach.NONE_OPEN, sources, combine));
  }

  private static <T, M> Sink<T, M> fanOut(
      List<Composite.Part> sinks,
      Function<Integer, ? extends Graph<?, ?>> junction,
      Function<List<Object>, Object> combine) {
    Arguments.notNull(junction, "junction");
    return new Sink<>(
        sinks.isEmpty()
            ? Node.of(Sink.cancelled()).mapValue(none -> combine.apply(List.of()))
            : Attach.sinks(sized(junction, sinks.size()), Attach.NONE_OPEN, sinks, combine));
  }

  /** The junction for {@code count} sources or sinks, which has one more port on its other side. */
  private static Graph<?, ?> sized(Function<Integer, ? extends Graph<?, ?>> junction, int count) {
    Graph<?, ?> graph;
    try {
      graph = Arguments.notNull(junction.apply(count), "The result of junction");
    } catch (Exception failure) {
      throw Unchecked.rethrow(failure);
    }
    Shape shape = graph.shape();
    if (shape.getInlets().size() + shape.getOutlets().size() != count + 1) {
      throw new IllegalArgumentException(
          "junction must have a port for each of " + count + " streams, but is " + shape);
    }
    return graph;
  }

  private static List<Composite.Part> dropped(
      Graph<?, ?> first, Graph<?, ?> second, List<? extends Graph<?, ?>> rest) {
    List<Composite.Part> parts = new ArrayList<>(two(first, second, Keep.none()));
    parts.addAll(Attach.parts(rest, "rest", false));
    return parts;
  }

  private static List<Composite.Part> two(
      Graph<?, ?> first, Graph<?, ?> second, Function2<?, ?, ?> combine) {
    return Attach.parts(Node.of(first, "first"), Node.of(second, "second"), combine);
  }
}
