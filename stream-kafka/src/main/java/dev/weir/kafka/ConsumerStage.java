package dev.weir.kafka;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.Outlet;
import dev.weir.graph.SourceShape;
import dev.weir.kafka.Consumer.Control;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.GraphStageWithMaterializedValue;
import dev.weir.stream.Source;
import java.util.function.BiFunction;
import org.apache.kafka.common.TopicPartition;

/** The blueprint of any source that has a consumer of its own. */
final class ConsumerStage<T> extends GraphStageWithMaterializedValue<SourceShape<T>, Control> {
  private final String name;
  private final SourceShape<T> shape;
  private final BiFunction<SourceShape<T>, Attributes, Pair<GraphStageLogic, Control>> newLogic;

  private ConsumerStage(
      String kind,
      Subscription subscription,
      BiFunction<SourceShape<T>, Attributes, Pair<GraphStageLogic, Control>> newLogic) {
    this.name = kind + "(" + subscription + ")";
    this.shape = SourceShape.of(Outlet.create(kind + ".out"));
    this.newLogic = newLogic;
  }

  static <K, V, M> Source<M, Control> merged(Intake<K, V, M> intake) {
    return Source.fromGraph(
        new ConsumerStage<M>(
            "Consumer",
            intake.subscription(),
            (shape, attributes) -> {
              MergedLogic<K, V, M> logic = new MergedLogic<>(shape, intake, attributes);
              return new Pair<>(logic, logic.control);
            }));
  }

  static <K, V, M> Source<Pair<TopicPartition, Source<M, NotUsed>>, Control> partitioned(
      Intake<K, V, M> intake) {
    return Source.fromGraph(
        new ConsumerStage<Pair<TopicPartition, Source<M, NotUsed>>>(
            "PartitionedConsumer",
            intake.subscription(),
            (shape, attributes) -> {
              PartitionedLogic<K, V, M> logic = new PartitionedLogic<>(shape, intake, attributes);
              return new Pair<>(logic, logic.control);
            }));
  }

  @Override
  public SourceShape<T> shape() {
    return shape;
  }

  @Override
  public Pair<GraphStageLogic, Control> createLogicAndMaterializedValue(Attributes attributes) {
    return newLogic.apply(shape, attributes);
  }

  @Override
  public String toString() {
    return name;
  }
}
