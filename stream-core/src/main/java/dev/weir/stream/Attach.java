package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.graph.FanInShape;
import dev.weir.graph.FanOutShape;
import dev.weir.graph.Graph;
import dev.weir.graph.SinkShape;
import dev.weir.graph.SourceShape;
import dev.weir.graph.UniformFanInShape;
import dev.weir.graph.UniformFanOutShape;
import dev.weir.internal.blueprint.Branched;
import dev.weir.internal.blueprint.Combiners;
import dev.weir.internal.blueprint.Composite;
import dev.weir.internal.blueprint.Leaf;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.util.Elements;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Connects sources or sinks to the ports of a junction, in order. */
final class Attach {
  /** In place of the index of the port that stays open. */
  static final int NONE_OPEN = -1;

  private Attach() {}

  /** A flow into inlet 0 of two, with the value of {@code other}, which feeds inlet 1. */
  static <I, O, M> Flow<I, O, M> secondInput(
      Graph<? extends FanInShape<O>, ?> junction, Graph<? extends SourceShape<?>, M> other) {
    return input(junction, 0, other);
  }

  /** A flow into inlet 1 of two, with the value of {@code other}, which feeds inlet 0. */
  static <I, O, M> Flow<I, O, M> firstInput(
      Graph<? extends FanInShape<O>, ?> junction, Graph<? extends SourceShape<?>, M> other) {
    return input(junction, 1, other);
  }

  /**
   * A flow into inlet {@code open} of two, with the value of {@code other}, which feeds the other.
   */
  static <I, O, M> Flow<I, O, M> input(
      Graph<? extends FanInShape<O>, ?> junction,
      int open,
      Graph<? extends SourceShape<?>, M> other) {
    return new Flow<>(new Branched((Leaf) Node.of(junction), open, Node.of(other, "other")));
  }

  /** A flow into inlet 0 of a junction with as many more as there are {@code others}. */
  static <T> Flow<T, T, NotUsed> moreInputs(
      List<? extends Graph<?, ?>> others,
      IntFunction<Graph<UniformFanInShape<T, T>, NotUsed>> junction) {
    List<Composite.Part> parts = parts(others, "others", false);
    return new Flow<>(sources(junction.apply(1 + parts.size()), 0, parts, Attach::notUsed));
  }

  /** A flow out of outlet 0 of two, with the value of {@code sink}, which outlet 1 feeds. */
  static <T, M> Flow<T, T, M> secondOutput(
      Graph<? extends FanOutShape<T>, ?> junction, Graph<? extends SinkShape<?>, M> sink) {
    return new Flow<>(new Branched((Leaf) Node.of(junction), 0, Node.of(sink, "sink")));
  }

  /** A flow out of outlet 0 of a junction with as many more as there are {@code sinks}. */
  static <T> Flow<T, T, NotUsed> moreOutputs(
      List<? extends Graph<?, ?>> sinks,
      IntFunction<Graph<UniformFanOutShape<T, T>, NotUsed>> junction) {
    List<Composite.Part> parts = parts(sinks, "sinks", false);
    return new Flow<>(sinks(junction.apply(1 + parts.size()), 0, parts, Attach::notUsed));
  }

  /** Feeds every inlet but {@code open}. {@code combine} gets the sources' values. */
  static Node sources(
      Graph<?, ?> junction,
      int open,
      List<Composite.Part> sources,
      Function<List<Object>, Object> combine) {
    List<Composite.Wire> wires = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      wires.add(new Composite.Wire(i, skipping(open, i)));
    }
    return around(junction, sources, wires, openPort(open), List.of(sources.size()), combine);
  }

  /** Drains every outlet but {@code open}. {@code combine} gets the sinks' values. */
  static Node sinks(
      Graph<?, ?> junction,
      int open,
      List<Composite.Part> sinks,
      Function<List<Object>, Object> combine) {
    List<Composite.Wire> wires = new ArrayList<>();
    for (int i = 0; i < sinks.size(); i++) {
      wires.add(new Composite.Wire(skipping(open, i), i));
    }
    return around(junction, sinks, wires, List.of(sinks.size()), openPort(open), combine);
  }

  /** The junction comes last, so its ports on the side of {@code ends} keep their own numbers. */
  private static Node around(
      Graph<?, ?> junction,
      List<Composite.Part> ends,
      List<Composite.Wire> wires,
      List<Integer> inlets,
      List<Integer> outlets,
      Function<List<Object>, Object> combine) {
    List<Composite.Part> parts = new ArrayList<>(ends);
    parts.add(new Composite.Part(Node.of(junction), false));
    return new Composite(
        parts, wires, inlets, outlets, values -> combine.apply(values.subList(0, ends.size())));
  }

  static List<Composite.Part> parts(
      List<? extends Graph<?, ?>> graphs, String name, boolean valuesKept) {
    return Elements.copyOf(graphs, name).stream()
        .map(graph -> new Composite.Part(Node.of(graph), valuesKept))
        .toList();
  }

  /** Two parts whose values go to {@code combine}. */
  static List<Composite.Part> parts(Node left, Node right, Function2<?, ?, ?> combine) {
    return List.of(
        new Composite.Part(left, Combiners.keepsLeft(combine)),
        new Composite.Part(right, Combiners.keepsRight(combine)));
  }

  static Function<List<Object>, Object> ofTwo(Function2<?, ?, ?> combine) {
    Function2<Object, Object, Object> both = Combiners.erase(combine);
    return values -> both.apply(values.get(0), values.get(1));
  }

  static Object notUsed(List<Object> unused) {
    return NotUsed.getInstance();
  }

  private static int skipping(int open, int index) {
    return open == NONE_OPEN || index < open ? index : index + 1;
  }

  private static List<Integer> openPort(int open) {
    return open == NONE_OPEN ? List.of() : List.of(open);
  }
}
