package dev.weir.kafka;

import dev.weir.graph.Attributes;
import dev.weir.graph.SourceShape;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** A consumer whose partitions all go down one lane. */
final class MergedLogic<K, V, M> extends LaneLogic<K, V, M> implements Delivery<K, V> {
  final ConsumerControl control;
  private final Intake<K, V, M> intake;
  private final Lane<K, V> all;
  private final AtomicInteger partitions = new AtomicInteger();
  private final Attributes attributes;

  MergedLogic(SourceShape<M> shape, Intake<K, V, M> intake, Attributes attributes) {
    super(shape, intake.wrapper());
    this.intake = intake;
    this.control = new ConsumerControl(intake.settings(), this::complete);
    this.all = new Lane<>(intake.settings().bufferSize, control);
    this.attributes = attributes;
  }

  @Override
  public void preStart() {
    read(all);
    PollLoop.start(intake, attributes, this, control, materializer());
  }

  @Override
  ConsumerControl control() {
    return control;
  }

  @Override
  boolean failsWithoutDemand() {
    return true;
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
  public boolean failLane(Lane<K, V> lane, Throwable cause) {
    return false;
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
