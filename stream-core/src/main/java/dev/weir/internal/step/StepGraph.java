package dev.weir.internal.step;

import dev.weir.graph.Blueprint;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.graph.Shape;
import dev.weir.graph.SinkShape;
import dev.weir.graph.SourceShape;
import dev.weir.internal.blueprint.Leaf;
import dev.weir.internal.blueprint.Sites;
import dev.weir.internal.island.Island;
import dev.weir.internal.island.KindSites;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The blueprint of one {@link Step}. In the factories, {@code function} is the user's lambda, whose
 * class tells where the operator was declared, and {@code M} is whatever the step's {@link
 * Step#materializedValue} returns. {@code X} makes a factory's lambda return the step's own class:
 * were it {@code Step}, the JVM would load every operator at start-up, to verify that it is one.
 */
public class StepGraph<S extends Shape, M> extends Leaf implements Graph<S, M> {
  public final Supplier<? extends Step<?, ?>> factory;
  private final String operator;

  protected StepGraph(
      int inlets,
      int outlets,
      Kind kind,
      String operator,
      @Nullable String site,
      Supplier<? extends Step<?, ?>> factory) {
    super(inlets, outlets, kind, site);
    this.operator = operator;
    this.factory = factory;
  }

  public static <T, M, X extends Step<Void, T>> Graph<SourceShape<T>, M> source(
      String operator, Supplier<X> factory) {
    return of(0, 1, Kind.SIMPLE_STEP, operator, KindSites.of(factory.getClass()), factory);
  }

  public static <T, M, X extends Step<Void, T>> Graph<SourceShape<T>, M> source(
      String operator, Object function, Supplier<X> factory) {
    return of(0, 1, Kind.SIMPLE_STEP, operator, Sites.ofFunction(function), factory);
  }

  public static <I, O, M, X extends Step<I, O>> Graph<FlowShape<I, O>, M> flow(
      String operator, Supplier<X> factory) {
    return of(1, 1, Kind.SIMPLE_STEP, operator, KindSites.of(factory.getClass()), factory);
  }

  public static <I, O, M, X extends Step<I, O>> Graph<FlowShape<I, O>, M> flow(
      String operator, Object function, Supplier<X> factory) {
    return of(1, 1, Kind.SIMPLE_STEP, operator, Sites.ofFunction(function), factory);
  }

  /** A flow that waits, for time, futures or inner streams. {@code function} may be null. */
  public static <I, O, M, X extends Step<I, O>> Graph<FlowShape<I, O>, M> waitingFlow(
      String operator, @Nullable Object function, Supplier<X> factory) {
    return of(1, 1, Kind.STEP, operator, site(function, factory), factory);
  }

  /** As {@link #waitingFlow}, for a source. */
  public static <T, M, X extends Step<Void, T>> Graph<SourceShape<T>, M> waitingSource(
      String operator, @Nullable Object function, Supplier<X> factory) {
    return of(0, 1, Kind.STEP, operator, site(function, factory), factory);
  }

  /** With the site found first, the JIT can fill in the new object without write barriers. */
  private static <S extends Shape, M> Graph<S, M> of(
      int inlets,
      int outlets,
      Kind kind,
      String operator,
      @Nullable String site,
      Supplier<? extends Step<?, ?>> factory) {
    return new StepGraph<>(inlets, outlets, kind, operator, site, factory);
  }

  static @Nullable String site(@Nullable Object function, Object factory) {
    return function == null ? KindSites.of(factory.getClass()) : Sites.ofFunction(function);
  }

  public static <T, M, X extends SinkStep<T>> Graph<SinkShape<T>, M> sink(
      String operator, Supplier<X> factory) {
    return of(1, 0, Kind.SIMPLE_STEP, operator, KindSites.of(factory.getClass()), factory);
  }

  public static <T, M, X extends SinkStep<T>> Graph<SinkShape<T>, M> sink(
      String operator, Object function, Supplier<X> factory) {
    return of(1, 0, Kind.SIMPLE_STEP, operator, Sites.ofFunction(function), factory);
  }

  /** A step that the library declares for itself, so it has no place in the user's code. */
  public static <S extends Shape, M> Graph<S, M> unplaced(
      int inlets, int outlets, String operator, Supplier<Step<?, ?>> factory) {
    return new StepGraph<>(inlets, outlets, Kind.SIMPLE_STEP, operator, null, factory);
  }

  /** A new step for {@code island}. */
  public Step<?, ?> create(Island island) {
    return factory.get();
  }

  @Override
  public final String operator() {
    return operator;
  }

  @Override
  public boolean isWire() {
    return operator.equals("identity");
  }

  @Override
  public final Blueprint blueprint() {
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

  @Override
  public final String toString() {
    return operator;
  }
}
