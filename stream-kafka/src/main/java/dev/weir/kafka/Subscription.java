package dev.weir.kafka;

import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/** Which partitions a source reads. {@link Subscriptions} makes them. */
public final class Subscription {
  interface Action {
    void apply(KafkaConsumer<?, ?> client, ConsumerRebalanceListener listener);
  }

  final boolean needsGroup;
  final Action action;
  private final String description;

  Subscription(String description, boolean needsGroup, Action action) {
    this.description = description;
    this.needsGroup = needsGroup;
    this.action = action;
  }

  @Override
  public String toString() {
    return description;
  }
}
