package dev.weir.internal.step;

import dev.weir.NotUsed;
import dev.weir.graph.FanInShape;
import dev.weir.graph.FanOutShape;
import dev.weir.graph.Graph;
import dev.weir.graph.Shape;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The blueprint of a fan-in or a fan-out. Its shape is made only if somebody asks for it, which an
 * operator such as {@code concat} never does. {@code function} is as in {@link StepGraph}, or null.
 */
public final class JunctionGraph<S extends Shape> extends StepGraph<S, NotUsed> {
  public final boolean fansIn;
  private final Supplier<S> newShape;

  /** Guarded by this. */
  private @Nullable S shape;

  private JunctionGraph(
      boolean fansIn,
      int ports,
      String operator,
      @Nullable Object function,
      Supplier<S> newShape,
      Supplier<? extends Step<?, ?>> factory) {
    super(
        fansIn ? ports : 1,
        fansIn ? 1 : ports,
        Kind.OTHER,
        operator,
        site(function, factory),
        factory);
    this.fansIn = fansIn;
    this.newShape = newShape;
    if (ports != 2) {
      shape = newShape.get(); // It refuses a number of ports that makes no sense.
    }
  }

  public static <S extends FanInShape<?>, X extends Junction<?, ?, ?>> Graph<S, NotUsed> fanIn(
      String operator,
      @Nullable Object function,
      int inputs,
      Supplier<S> shape,
      Supplier<X> factory) {
    return new JunctionGraph<>(true, inputs, operator, function, shape, factory);
  }

  public static <S extends FanOutShape<?>, X extends Junction<?, ?, ?>> Graph<S, NotUsed> fanOut(
      String operator,
      @Nullable Object function,
      int outputs,
      Supplier<S> shape,
      Supplier<X> factory) {
    return new JunctionGraph<>(false, outputs, operator, function, shape, factory);
  }

  /** Gives {@code junction} its port at {@code index}. */
  public Port addPort(Step<?, ?> junction, int index) {
    Junction<?, ?, ?> owner = (Junction<?, ?, ?>) junction;
    Port port = fansIn ? new Input<>(owner, index) : new Output<>(owner, index);
    port.attach();
    return port;
  }

  @Override
  public synchronized S shape() {
    if (shape == null) {
      shape = newShape.get();
    }
    return shape;
  }
}
