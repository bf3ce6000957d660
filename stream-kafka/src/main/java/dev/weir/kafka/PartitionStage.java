package dev.weir.kafka;

import dev.weir.NonFailureCancellation;
import dev.weir.graph.Attributes;
import dev.weir.graph.Outlet;
import dev.weir.graph.SourceShape;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The source of one partition, for as long as it stays assigned. */
final class PartitionStage<K, V, M> extends GraphStage<SourceShape<M>> {
  private final SourceShape<M> shape = SourceShape.of(Outlet.create("Partition.out"));
  private final TopicPartition partition;
  private final Lane<K, V> lane;
  private final LaneLogic.Wrapper<K, V, M> wrapper;
  private final PartitionedLogic<K, V, M> parent;

  PartitionStage(
      TopicPartition partition,
      Lane<K, V> lane,
      LaneLogic.Wrapper<K, V, M> wrapper,
      PartitionedLogic<K, V, M> parent) {
    this.partition = partition;
    this.lane = lane;
    this.wrapper = wrapper;
    this.parent = parent;
  }

  @Override
  public SourceShape<M> shape() {
    return shape;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new LaneLogic<K, V, M>(shape, wrapper) {
      private boolean reading;

      @Override
      public void preStart() {
        reading = read(PartitionStage.this.lane);
        if (!reading) {
          throw new IllegalStateException("The source of " + partition + " can run only once");
        }
      }

      @Override
      ConsumerControl control() {
        return parent.control;
      }

      /** A merge that still holds the last record would drop it for the failure. */
      @Override
      boolean failsWithoutDemand() {
        return false;
      }

      @Override
      String awaited() {
        return "records of " + partition;
      }

      @Override
      void onStopped(@Nullable Throwable cause) {
        // Otherwise this member would keep a partition that nobody reads, and say nothing.
        if (reading && cause != null && !(cause instanceof NonFailureCancellation)) {
          parent.fail(cause);
        }
      }
    };
  }

  @Override
  public String toString() {
    return "Partition(" + partition + ")";
  }
}
