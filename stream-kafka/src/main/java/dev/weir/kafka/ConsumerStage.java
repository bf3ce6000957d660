package dev.weir.kafka;

import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.Outlet;
import dev.weir.graph.SourceShape;
import dev.weir.kafka.Consumer.Control;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.GraphStageWithMaterializedValue;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** A consumer whose partitions all go down one lane. */
final class ConsumerStage<K, V, M>
    extends GraphStageWithMaterializedValue<SourceShape<M>, Control> {
  private final SourceShape<M> shape = SourceShape.of(Outlet.create("Consumer.out"));
  private final ConsumerSettings<K, V> settings;
  private final Subscription subscription;
  private final LaneLogic.Wrapper<K, V, M> wrapper;

  ConsumerStage(
      ConsumerSettings<K, V> settings,
      Subscription subscription,
      LaneLogic.Wrapper<K, V, M> wrapper) {
    this.settings = settings;
    this.subscription = subscription;
    this.wrapper = wrapper;
  }

  @Override
  public SourceShape<M> shape() {
    return shape;
  }

  @Override
  public Pair<GraphStageLogic, Control> createLogicAndMaterializedValue(Attributes attributes) {
    Logic logic = new Logic(attributes);
    return new Pair<>(logic, logic.control);
  }

  @Override
  public String toString() {
    return "Consumer(" + subscription + ")";
  }

  private final class Logic extends LaneLogic<K, V, M> implements Delivery<K, V> {
    private final ConsumerControl control = new ConsumerControl(this::complete);
    private final Lane<K, V> all = new Lane<>(settings.bufferSize, control.alarm);
    private final AtomicInteger partitions = new AtomicInteger();
    private final Attributes attributes;

    Logic(Attributes attributes) {
      super(shape, ConsumerStage.this.wrapper);
      this.attributes = attributes;
    }

    @Override
    public void preStart() {
      read(all);
      new PollLoop<>(settings, subscription, attributes, this, control, materializer()).start();
    }

    @Override
    String awaited() {
      int count = partitions.get();
      return switch (count) {
        case 0 -> "Kafka to assign it a partition";
        case 1 -> "records of its one partition";
        default -> "records of its " + count + " partitions";
      };
    }

    @Override
    void onStopped(@Nullable Throwable cause) {
      control.onSourceStopped(cause);
    }

    @Override
    public Lane<K, V> open(TopicPartition partition) {
      partitions.incrementAndGet();
      return all;
    }

    @Override
    public void close(Lane<K, V> lane, @Nullable Throwable cause) {
      partitions.decrementAndGet(); // The lane goes on for the others.
    }

    @Override
    public void fail(Throwable cause) {
      all.failAfterQueued(cause);
    }

    @Override
    public void complete() {
      all.cut(null);
    }
  }
}
