package dev.weir.hubs;

import dev.weir.graph.Attributes;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.StageReport;
import org.jspecify.annotations.Nullable;

/** The lane from a PartitionHub to one consumer. */
final class ConsumerLane<T> extends Lane<T> implements Feed<T> {
  final long id;

  private final PartitionStage.Logic<T> hub;
  private final Audience<ConsumerLane<T>> audience;
  private final Runnable consumer;
  private final Attributes attributes;

  ConsumerLane(PartitionStage.Logic<T> hub, long id, Runnable consumer, Attributes attributes) {
    // All consumers wait while the hub does, so it must hear of each free slot.
    super(hub.bufferSize, 1);
    this.hub = hub;
    this.audience = hub.audience;
    this.id = id;
    this.consumer = consumer;
    this.attributes = attributes;
  }

  @Override
  void wakeReader() {
    consumer.run();
  }

  @Override
  void wakeWriter() {
    hub.alarm.run();
  }

  @Override
  public @Nullable Ending ending() {
    // The ending comes after the last element, so it is read before the slots.
    Ending ending = audience.ending();
    return ending != null && isEmpty() ? ending : null;
  }

  @Override
  public @Nullable Throwable leave(boolean told) {
    close();
    hub.leave(this, told);
    return audience.takeUnseenFailure();
  }

  @Override
  public void report(GraphStageLogic hubLogic, StageReport report) {
    report.receivesFrom(hubLogic, held(), capacity(), holdsUpWriter());
  }

  /** The consumer calls once, and so does the hub if it has ever seen this lane. */
  void close() {
    close(this::discard);
  }

  void discard(T element) {
    attributes.discard(element, hub.attributes);
  }
}
