package dev.weir.internal.engine;

import dev.weir.graph.Attributes;
import dev.weir.graph.Blueprint;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.graph.Shape;
import dev.weir.graph.SinkShape;
import dev.weir.graph.SourceShape;
import dev.weir.internal.blueprint.Leaf;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.blueprint.Sites;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The blueprint of one {@link Step}. In the factories, {@code function} is the user's lambda, whose
 * class tells where the operator was declared, and {@code M} is whatever the step's {@link
 * Step#materializedValue} returns. {@code X} makes a factory's lambda return the step's own class:
 * were it {@code Step}, the JVM would load every operator at start-up, to verify that it is one.
 */
public final class StepGraph<S extends Shape, M> extends Leaf implements Graph<S, M> {
  private final String operator;
  private final Supplier<? extends Step<?, ?>> factory;

  /** What runs in this step's place when fusion is off, if the step hosts others. */
  final @Nullable Node unfused;

  private StepGraph(
      int inlets,
      int outlets,
      String operator,
      @Nullable String site,
      Supplier<? extends Step<?, ?>> factory) {
    super(inlets, outlets, true, site);
    this.operator = operator;
    this.factory = factory;
    this.unfused = null;
  }

  /** A flow that is not plain, so that no other step runs it. */
  private StepGraph(
      String operator,
      @Nullable String site,
      Supplier<? extends Step<?, ?>> factory,
      @Nullable Node unfused) {
    super(1, 1, false, site);
    this.operator = operator;
    this.factory = factory;
    this.unfused = unfused;
  }

  /** A step that runs {@link Inner} steps, as a shortcut for {@code unfused}. */
  public static <I, O, M, X extends Step<I, O>> Graph<FlowShape<I, O>, M> hosting(
      String operator, @Nullable Object function, Supplier<X> factory, Graph<?, ?> unfused) {
    String site = function == null ? KindSites.of(factory.getClass()) : Sites.ofFunction(function);
    return new StepGraph<>(operator, site, factory, Node.of(unfused));
  }

  /** A step that waits for futures, which would hold up all the other substreams of a host. */
  public static <I, O, M, X extends Step<I, O>> Graph<FlowShape<I, O>, M> awaiting(
      String operator, Object function, Supplier<X> factory) {
    return new StepGraph<>(operator, Sites.ofFunction(function), factory, null);
  }

  public static <T, M, X extends SourceStep<T>> Graph<SourceShape<T>, M> source(
      String operator, Supplier<X> factory) {
    return new StepGraph<>(0, 1, operator, KindSites.of(factory.getClass()), factory);
  }

  public static <T, M, X extends SourceStep<T>> Graph<SourceShape<T>, M> source(
      String operator, Object function, Supplier<X> factory) {
    return new StepGraph<>(0, 1, operator, Sites.ofFunction(function), factory);
  }

  public static <I, O, M, X extends Step<I, O>> Graph<FlowShape<I, O>, M> flow(
      String operator, Supplier<X> factory) {
    return new StepGraph<>(1, 1, operator, KindSites.of(factory.getClass()), factory);
  }

  public static <I, O, M, X extends Step<I, O>> Graph<FlowShape<I, O>, M> flow(
      String operator, Object function, Supplier<X> factory) {
    return new StepGraph<>(1, 1, operator, Sites.ofFunction(function), factory);
  }

  public static <T, M, X extends SinkStep<T>> Graph<SinkShape<T>, M> sink(
      String operator, Supplier<X> factory) {
    return new StepGraph<>(1, 0, operator, KindSites.of(factory.getClass()), factory);
  }

  public static <T, M, X extends SinkStep<T>> Graph<SinkShape<T>, M> sink(
      String operator, Object function, Supplier<X> factory) {
    return new StepGraph<>(1, 0, operator, Sites.ofFunction(function), factory);
  }

  /** A step that the library declares for itself, so it has no place in the user's code. */
  public static <S extends Shape, M> Graph<S, M> unplaced(
      int inlets, int outlets, String operator, Supplier<Step<?, ?>> factory) {
    return new StepGraph<>(inlets, outlets, operator, null, factory);
  }

  Step<?, ?> create(Island island, Attributes attributes) {
    return adopt(factory.get(), island, attributes);
  }

  /** As {@link #create}, for a step with {@code following} more in an inner source. */
  Step<?, ?> createInner(Island island, Attributes attributes, InnerCopies copies, int following) {
    return adopt(copies.replace(factory.get(), following), island, attributes);
  }

  private Step<?, ?> adopt(Step<?, ?> step, Island island, Attributes attributes) {
    step.bind(island, attributes);
    step.leaf = this;
    return step;
  }

  @Override
  public String operator() {
    return operator;
  }

  @Override
  public boolean isWire() {
    return operator.equals("identity");
  }

  @Override
  public Blueprint blueprint() {
    return this;
  }

  /** New ports each time: a step's ports are only ever known by position. */
  @Override
  @SuppressWarnings("unchecked") // The factories pair S with the numbers of ports.
  public S shape() {
    if (inlets == 0) {
      return (S) SourceShape.of(Outlet.create(operator + ".out"));
    }
    Inlet<?> in = Inlet.create(operator + ".in");
    return (S)
        (outlets == 0 ? SinkShape.of(in) : FlowShape.of(in, Outlet.create(operator + ".out")));
  }
}
