package dev.weir.hubs;

import dev.weir.graph.Attributes;
import dev.weir.hubs.MergeHub.ProducerFailed;
import org.jspecify.annotations.Nullable;

/**
 * The lane from one producer to its MergeHub. It outlives the producer while it holds elements.
 *
 * <p>It is released exactly once. A producer that ends with the lane empty releases it, and does
 * not close it, so the hub cannot be the second to close. Otherwise the producer closes it. Then
 * the hub releases it after taking the last element or, if the hub stops first, whichever of the
 * two closes second does.
 */
final class ProducerLane<T> extends Lane<T> {
  private final MergeStage.Logic<T> hub;
  private final Alarm producer;
  private final Attributes attributes;

  /** What is to fail the hub after this lane's last element. Written before the producer closes. */
  private @Nullable ProducerFailed failure;

  /** Only for the hub: whether the lane is having its turn, or waits for one. */
  boolean inRotation;

  /** Only for the hub: whether it has heard that the producer has ended. */
  boolean orphaned;

  ProducerLane(MergeStage.Logic<T> hub, Alarm producer, Attributes attributes) {
    super(hub.settings.perProducerBufferSize, (hub.settings.perProducerBufferSize + 1) / 2);
    this.hub = hub;
    this.producer = producer;
    this.attributes = attributes;
  }

  @Override
  void wakeReader() {
    hub.laneFilled.invoke(this);
  }

  @Override
  void wakeWriter() {
    producer.run();
  }

  void producerStopped(@Nullable ProducerFailed failureOfHub) {
    failure = failureOfHub;
    if (size() == 0 || close(this::discard)) {
      release();
    } else {
      hub.laneOrphaned.invoke(this);
    }
  }

  void hubStopped() {
    if (close(this::discard)) {
      release();
    } else {
      wakeWriter();
    }
  }

  void release() {
    if (failure != null) {
      // First, so that a draining hub hears of it before it hears that no producer is left.
      hub.producerFailed.invoke(failure);
    }
    hub.producers.remove(this);
  }

  private void discard(T element) {
    hub.attributes.discard(element, attributes);
  }
}
