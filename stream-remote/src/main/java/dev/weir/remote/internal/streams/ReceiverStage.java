package dev.weir.remote.internal.streams;

import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.Outlet;
import dev.weir.graph.SourceShape;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.GraphStageWithMaterializedValue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The blueprint of a {@link Receiver}. */
final class ReceiverStage<T, M> extends GraphStageWithMaterializedValue<SourceShape<T>, M> {
  private final String name;
  private final SourceShape<T> shape;
  private final @Nullable Origin origin;
  private final Function<Receiver<T>, M> value;

  ReceiverStage(String name, @Nullable Origin origin, Function<Receiver<T>, M> value) {
    this.name = name;
    this.shape = SourceShape.of(Outlet.create(name + ".out"));
    this.origin = origin;
    this.value = value;
  }

  @Override
  public SourceShape<T> shape() {
    return shape;
  }

  @Override
  public Pair<GraphStageLogic, M> createLogicAndMaterializedValue(Attributes attributes) {
    Receiver<T> receiver = new Receiver<>(shape, origin, attributes);
    return Pair.create(receiver, value.apply(receiver));
  }

  @Override
  public String toString() {
    return name;
  }
}
