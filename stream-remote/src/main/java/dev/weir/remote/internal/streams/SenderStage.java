package dev.weir.remote.internal.streams;

import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.Inlet;
import dev.weir.graph.SinkShape;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.GraphStageWithMaterializedValue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The blueprint of a {@link Sender}. */
final class SenderStage<T, M> extends GraphStageWithMaterializedValue<SinkShape<T>, M> {
  private final String name;
  private final SinkShape<T> shape;
  private final @Nullable Origin origin;
  private final Function<Sender<T>, M> value;

  SenderStage(String name, @Nullable Origin origin, Function<Sender<T>, M> value) {
    this.name = name;
    this.shape = SinkShape.of(Inlet.create(name + ".in"));
    this.origin = origin;
    this.value = value;
  }

  @Override
  public SinkShape<T> shape() {
    return shape;
  }

  @Override
  public Pair<GraphStageLogic, M> createLogicAndMaterializedValue(Attributes attributes) {
    Sender<T> sender = new Sender<>(shape, origin, attributes);
    return Pair.create(sender, value.apply(sender));
  }

  @Override
  public String toString() {
    return name;
  }
}
