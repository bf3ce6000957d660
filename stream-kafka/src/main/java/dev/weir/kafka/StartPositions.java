package dev.weir.kafka;

import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Partitions that stay paused until Kafka has said where they start. It is asked between polls, so
 * that a long wait fails nothing and holds up no rebalance. Only the poll loop calls.
 */
final class StartPositions {
  /** Asks Kafka, and may throw its {@link TimeoutException}. A partition left out is not moved. */
  interface Lookup {
    Map<TopicPartition, Long> find(
        KafkaConsumer<?, ?> client, Set<TopicPartition> partitions, Duration timeout);
  }

  private static final Duration ATTEMPT = Duration.ofSeconds(2);

  private final KafkaConsumer<?, ?> client;
  private final @Nullable Lookup lookup;
  private final Set<TopicPartition> unknown = new HashSet<>();

  StartPositions(KafkaConsumer<?, ?> client, @Nullable Lookup lookup) {
    this.client = client;
    this.lookup = lookup;
  }

  void onAssigned(Collection<TopicPartition> partitions) {
    if (lookup != null) {
      unknown.addAll(partitions);
    }
  }

  void onRemoved(TopicPartition partition) {
    unknown.remove(partition);
  }

  boolean isKnown(TopicPartition partition) {
    return unknown.isEmpty() || !unknown.contains(partition);
  }

  void tryToFind() {
    if (lookup != null && !unknown.isEmpty()) {
      try {
        lookup.find(client, Set.copyOf(unknown), ATTEMPT).forEach(client::seek);
        unknown.clear();
      } catch (TimeoutException unanswered) {
        // The next step asks again.
      }
    }
  }
}
