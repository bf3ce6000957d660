package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.function.Function3;
import dev.weir.function.Function4;
import dev.weir.function.Function5;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.graph.Shape;
import dev.weir.graph.SinkShape;
import dev.weir.graph.SourceShape;
import dev.weir.graph.UniformFanInShape;
import dev.weir.graph.UniformFanOutShape;
import dev.weir.internal.blueprint.Combiners;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.blueprint.NodeGraph;
import dev.weir.internal.operators.source.MaterializedValue;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Elements;
import dev.weir.internal.util.Unchecked;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntPredicate;

/**
 * Builds a graph of any shape, cycles included, by connecting ports.
 *
 * <p>The block gets a {@link Builder} and the ports of the graphs that were imported, and returns
 * the shape of the ports that stay open. Every other port must be connected exactly once. One that
 * is not, or that belongs to another graph, is refused by {@code create} with its name and the
 * number of its part, counted from 1 in the order of importing and adding.
 *
 * <p>Only imported graphs contribute to the materialized value: up to four of different types, or a
 * list of any length.
 *
 * <p>A cycle is backpressured like any other path. It stops for good if it fills up, or if it waits
 * for an element that only it could produce; and it does not complete by itself, since its merge
 * waits for the feedback.
 */
public final class GraphDSL {
  private GraphDSL() {}

  /** Builds a graph without a materialized value. */
  public static <S extends Shape> Graph<S, NotUsed> create(Function<Builder<NotUsed>, S> block) {
    Arguments.notNull(block, "block");
    return build(
        List.of(),
        i -> true,
        values -> NotUsed.getInstance(),
        (builder, shapes) -> block.apply(builder));
  }

  /** Imports one graph, and keeps its materialized value. */
  @SuppressWarnings("unchecked") // The one shape and the one value are the graph's.
  public static <S1 extends Shape, S extends Shape, M> Graph<S, M> create(
      Graph<S1, M> graph, Function2<Builder<M>, S1, S> block) {
    Arguments.notNull(graph, "graph");
    Arguments.notNull(block, "block");
    return build(
        List.of(graph),
        i -> true,
        values -> (M) values.get(0),
        (builder, shapes) -> block.apply(builder, (S1) shapes.get(0)));
  }

  /** Imports two graphs, and combines their materialized values. */
  @SuppressWarnings("unchecked") // Shapes and values come in the order of the graphs.
  public static <S1 extends Shape, S2 extends Shape, S extends Shape, M1, M2, M> Graph<S, M> create(
      Graph<S1, M1> graph1,
      Graph<S2, M2> graph2,
      Function2<M1, M2, M> combine,
      Function3<Builder<M>, S1, S2, S> block) {
    Arguments.notNull(combine, "combine");
    Arguments.notNull(block, "block");
    return build(
        Arrays.asList(graph1, graph2),
        i -> i == 0 ? Combiners.keepsLeft(combine) : Combiners.keepsRight(combine),
        values -> combine.apply((M1) values.get(0), (M2) values.get(1)),
        (builder, shapes) -> block.apply(builder, (S1) shapes.get(0), (S2) shapes.get(1)));
  }

  /** Imports three graphs, and combines their materialized values. */
  @SuppressWarnings("unchecked") // Shapes and values come in the order of the graphs.
  public static <
          S1 extends Shape, S2 extends Shape, S3 extends Shape, S extends Shape, M1, M2, M3, M>
      Graph<S, M> create3(
          Graph<S1, M1> graph1,
          Graph<S2, M2> graph2,
          Graph<S3, M3> graph3,
          Function3<M1, M2, M3, M> combine,
          Function4<Builder<M>, S1, S2, S3, S> block) {
    Arguments.notNull(combine, "combine");
    Arguments.notNull(block, "block");
    return build(
        Arrays.asList(graph1, graph2, graph3),
        i -> true,
        values -> combine.apply((M1) values.get(0), (M2) values.get(1), (M3) values.get(2)),
        (builder, shapes) ->
            block.apply(builder, (S1) shapes.get(0), (S2) shapes.get(1), (S3) shapes.get(2)));
  }

  /** Imports four graphs, and combines their materialized values. */
  @SuppressWarnings("unchecked") // Shapes and values come in the order of the graphs.
  public static <
          S1 extends Shape,
          S2 extends Shape,
          S3 extends Shape,
          S4 extends Shape,
          S extends Shape,
          M1,
          M2,
          M3,
          M4,
          M>
      Graph<S, M> create4(
          Graph<S1, M1> graph1,
          Graph<S2, M2> graph2,
          Graph<S3, M3> graph3,
          Graph<S4, M4> graph4,
          Function4<M1, M2, M3, M4, M> combine,
          Function5<Builder<M>, S1, S2, S3, S4, S> block) {
    Arguments.notNull(combine, "combine");
    Arguments.notNull(block, "block");
    return build(
        Arrays.asList(graph1, graph2, graph3, graph4),
        i -> true,
        values ->
            combine.apply(
                (M1) values.get(0), (M2) values.get(1), (M3) values.get(2), (M4) values.get(3)),
        (builder, shapes) ->
            block.apply(
                builder,
                (S1) shapes.get(0),
                (S2) shapes.get(1),
                (S3) shapes.get(2),
                (S4) shapes.get(3)));
  }

  /** Imports any number of graphs, and keeps a list of their materialized values. */
  @SuppressWarnings("unchecked") // All shapes and all values are of one type.
  public static <I extends Shape, S extends Shape, M> Graph<S, List<M>> create(
      List<? extends Graph<I, M>> graphs, Function2<Builder<List<M>>, List<I>, S> block) {
    Arguments.notNull(block, "block");
    return build(
        graphs,
        i -> true,
        values -> (List<M>) Collections.unmodifiableList(values),
        (builder, shapes) -> block.apply(builder, (List<I>) shapes));
  }

  private static <S extends Shape, M> Graph<S, M> build(
      List<? extends Graph<?, ?>> graphs,
      IntPredicate valueKept,
      Function<List<Object>, M> combine,
      Function2<Builder<M>, List<? extends Shape>, S> block) {
    Builder<M> builder = new Builder<>();
    List<Shape> shapes = new ArrayList<>();
    for (Graph<?, ?> graph : Elements.copyOf(graphs, "graphs")) {
      shapes.add(builder.assembly.add(graph, valueKept.test(shapes.size())));
    }
    S shape;
    try {
      shape = Arguments.notNull(block.apply(builder, List.copyOf(shapes)), "The block's shape");
    } catch (Exception failure) {
      throw Unchecked.rethrow(failure);
    }
    return new NodeGraph<>(shape, builder.finish(shape, shapes.size(), combine));
  }

  /**
   * Adds graphs and connects their ports. It works only inside its block, on one thread.
   *
   * @param <Mat> the materialized value of the graph that is being built
   */
  public static final class Builder<Mat> {
    private final Assembly assembly = new Assembly();

    /** The parts that emit the materialized value. */
    private final List<Integer> valueSources = new ArrayList<>();

    private Builder() {}

    /** Adds a copy of {@code graph}, whose materialized value is dropped, and returns its ports. */
    public <S extends Shape> S add(Graph<S, ?> graph) {
      return assembly.add(graph, false);
    }

    /** A new outlet that emits the materialized value of the graph being built, and completes. */
    public Outlet<Mat> materializedValue() {
      Graph<SourceShape<Mat>, Object> source =
          StepGraph.source("materializedValue", MaterializedValue<Mat>::new);
      Outlet<Mat> outlet = assembly.add(source, false).out();
      valueSources.add(assembly.partCount() - 1);
      return outlet;
    }

    /** Starts a connection at this outlet, to be continued downstream. */
    public <T> ForwardOps<T> from(Outlet<T> outlet) {
      return new ForwardOps<>(Arguments.notNull(outlet, "outlet"));
    }

    /** Starts at the source's outlet. */
    public <T> ForwardOps<T> from(SourceShape<T> source) {
      return from(Arguments.notNull(source, "source").out());
    }

    /** Starts at the flow's outlet. */
    public <I, O> ForwardOps<O> from(FlowShape<I, O> flow) {
      return from(Arguments.notNull(flow, "flow").out());
    }

    /** Starts at the junction's one outlet. */
    public <I, O> ForwardOps<O> from(UniformFanInShape<I, O> junction) {
      return from(Arguments.notNull(junction, "junction").out());
    }

    /** Starts at the first outlet that is not connected. */
    public <I, O> ForwardOps<O> from(UniformFanOutShape<I, O> junction) {
      return from(freeOutlet(junction));
    }

    /** Ends a connection at this inlet, to be continued upstream. */
    public <T> ReverseOps<T> to(Inlet<T> inlet) {
      return new ReverseOps<>(Arguments.notNull(inlet, "inlet"));
    }

    /** Ends at the sink's inlet. */
    public <T> ReverseOps<T> to(SinkShape<T> sink) {
      return to(Arguments.notNull(sink, "sink").in());
    }

    /** Ends at the flow's inlet. */
    public <I, O> ReverseOps<I> to(FlowShape<I, O> flow) {
      return to(Arguments.notNull(flow, "flow").in());
    }

    /** Ends at the first numbered inlet that is not connected. */
    public <I, O> ReverseOps<I> to(UniformFanInShape<I, O> junction) {
      return to(freeInlet(junction));
    }

    /** Ends at the junction's one inlet. */
    public <I, O> ReverseOps<I> to(UniformFanOutShape<I, O> junction) {
      return to(Arguments.notNull(junction, "junction").in());
    }

    private <I> Inlet<I> freeInlet(UniformFanInShape<I, ?> junction) {
      return assembly.firstFree(
          junction, Arguments.notNull(junction, "junction").n(), junction::in, "numbered inlet");
    }

    private <O> Outlet<O> freeOutlet(UniformFanOutShape<?, O> junction) {
      return assembly.firstFree(
          junction, Arguments.notNull(junction, "junction").n(), junction::out, "outlet");
    }

    private Node finish(Shape shape, int imported, Function<List<Object>, Mat> combine) {
      List<Integer> sources = List.copyOf(valueSources);
      Node node =
          assembly.finish(
              shape,
              values -> publish(combine.apply(values.subList(0, imported)), sources, values));
      // A value that is emitted can be seen even if the run drops it, as a mapped one can.
      return sources.isEmpty() ? node : node.mapValue(value -> value);
    }

    @SuppressWarnings("unchecked") // What MaterializedValue materializes.
    private static Object publish(Object value, List<Integer> sources, List<Object> values) {
      sources.forEach(part -> ((AtomicReference<Object>) values.get(part)).set(value));
      return value;
    }

    /**
     * An outlet that is about to be connected. A junction is entered and left by its first free
     * port.
     */
    public final class ForwardOps<T> {
      private final Outlet<T> outlet;

      private ForwardOps(Outlet<T> outlet) {
        this.outlet = outlet;
      }

      /** Connects to this inlet. */
      public Builder<Mat> toInlet(Inlet<? super T> inlet) {
        assembly.connect(outlet, Arguments.notNull(inlet, "inlet"));
        return Builder.this;
      }

      /** Connects to the sink's inlet. */
      public Builder<Mat> to(SinkShape<? super T> sink) {
        return toInlet(Arguments.notNull(sink, "sink").in());
      }

      /** Connects to the junction's first numbered inlet that is not connected. */
      public <U> Builder<Mat> toFanIn(UniformFanInShape<? super T, U> junction) {
        return toInlet(freeInlet(junction));
      }

      /** Connects to the junction's one inlet. */
      public <U> Builder<Mat> toFanOut(UniformFanOutShape<? super T, U> junction) {
        return toInlet(Arguments.notNull(junction, "junction").in());
      }

      /** Connects to the flow's inlet, and goes on from its outlet. */
      public <U> Builder<Mat>.ForwardOps<U> via(FlowShape<? super T, U> flow) {
        return toInlet(Arguments.notNull(flow, "flow").in()).from(flow);
      }

      /** As {@link #toFanIn}, and goes on from the junction's outlet. */
      public <U> Builder<Mat>.ForwardOps<U> viaFanIn(UniformFanInShape<? super T, U> junction) {
        return toFanIn(junction).from(junction);
      }

      /** As {@link #toFanOut}, and goes on from the first outlet that is not connected. */
      public <U> Builder<Mat>.ForwardOps<U> viaFanOut(UniformFanOutShape<? super T, U> junction) {
        return toFanOut(junction).from(junction);
      }

      /** The outlet, for the graph's shape. */
      public Outlet<T> out() {
        return outlet;
      }
    }

    /**
     * An inlet that is about to be connected. A junction is entered and left by its first free
     * port.
     */
    public final class ReverseOps<T> {
      private final Inlet<T> inlet;

      private ReverseOps(Inlet<T> inlet) {
        this.inlet = inlet;
      }

      /** Connects from this outlet. */
      public Builder<Mat> fromOutlet(Outlet<? extends T> outlet) {
        assembly.connect(Arguments.notNull(outlet, "outlet"), inlet);
        return Builder.this;
      }

      /** Connects from the source's outlet. */
      public Builder<Mat> from(SourceShape<? extends T> source) {
        return fromOutlet(Arguments.notNull(source, "source").out());
      }

      /** Connects from the junction's one outlet. */
      public <U> Builder<Mat> fromFanIn(UniformFanInShape<U, ? extends T> junction) {
        return fromOutlet(Arguments.notNull(junction, "junction").out());
      }

      /** Connects from the junction's first outlet that is not connected. */
      public <U> Builder<Mat> fromFanOut(UniformFanOutShape<U, ? extends T> junction) {
        return fromOutlet(freeOutlet(junction));
      }

      /** Connects from the flow's outlet, and goes on upstream from its inlet. */
      public <U> Builder<Mat>.ReverseOps<U> via(FlowShape<U, ? extends T> flow) {
        return fromOutlet(Arguments.notNull(flow, "flow").out()).to(flow);
      }

      /** As {@link #fromFanIn}, and goes on from the first numbered inlet that is not connected. */
      public <U> Builder<Mat>.ReverseOps<U> viaFanIn(UniformFanInShape<U, ? extends T> junction) {
        return fromFanIn(junction).to(junction);
      }

      /** As {@link #fromFanOut}, and goes on from the junction's inlet. */
      public <U> Builder<Mat>.ReverseOps<U> viaFanOut(UniformFanOutShape<U, ? extends T> junction) {
        return fromFanOut(junction).to(junction);
      }
    }
  }
}
