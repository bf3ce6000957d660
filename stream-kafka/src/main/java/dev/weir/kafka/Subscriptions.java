package dev.weir.kafka;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Makes subscriptions. Unless an offset is given, reading starts at the group's committed offset
 * each time that a partition is assigned, or without one where {@code auto.offset.reset} says.
 */
public final class Subscriptions {
  private Subscriptions() {}

  /** The share of these topics' partitions that the consumer group gives to this member. */
  public static Subscription topics(String... topics) {
    return topics(Arrays.asList(Checks.notNull(topics, "topics")));
  }

  /** As {@link #topics(String...)}. */
  public static Subscription topics(Collection<String> topics) {
    Set<String> names = someOf(topics, "topics");
    Checks.require(names.stream().noneMatch(String::isBlank), "topics must have no blank name");
    return new Subscription(
        "topics " + names,
        true,
        names.stream().collect(Collectors.toMap(name -> name, name -> 1)),
        (client, listener) -> client.subscribe(names, listener),
        null);
  }

  /** As {@link #topics(String...)}, for all topics whose names match a regular expression. */
  public static Subscription topicPattern(String pattern) {
    Checks.require(!Checks.notNull(pattern, "pattern").isEmpty(), "pattern must not be empty");
    Pattern compiled = Pattern.compile(pattern);
    return new Subscription(
        "topics like " + pattern,
        true,
        Map.of(),
        (client, listener) -> client.subscribe(compiled, listener),
        null);
  }

  /** Exactly these partitions, without joining a group. */
  public static Subscription assignment(TopicPartition... partitions) {
    return assignment(Arrays.asList(Checks.notNull(partitions, "partitions")));
  }

  /** As {@link #assignment(TopicPartition...)}. */
  public static Subscription assignment(Collection<TopicPartition> partitions) {
    return assigned(someOf(partitions, "partitions"), client -> {}, null);
  }

  /** As {@link #assignment(TopicPartition...)}, but every run starts at {@code offset}. */
  public static Subscription assignmentWithOffset(TopicPartition partition, long offset) {
    return assignmentWithOffset(Map.of(Checks.notNull(partition, "partition"), offset));
  }

  /** As {@link #assignmentWithOffset(TopicPartition, long)}, for each entry. */
  public static Subscription assignmentWithOffset(Map<TopicPartition, Long> offsets) {
    Map<TopicPartition, Long> starts = positions(offsets, "offsets", "offset");
    return assigned(starts.keySet(), client -> starts.forEach(client::seek), null);
  }

  /**
   * As {@link #assignment(TopicPartition...)}, but every run starts each partition at its first
   * record with the given timestamp or a later one, or at its end if it has none. Reading begins
   * when all have been found.
   *
   * @param timestamps in milliseconds since the epoch
   */
  public static Subscription assignmentOffsetsForTimes(Map<TopicPartition, Long> timestamps) {
    Map<TopicPartition, Long> times = positions(timestamps, "timestamps", "timestamp");
    return assigned(
        times.keySet(),
        // Any position will do until the lookup, but auto.offset.reset=none refuses to have none.
        client -> client.seekToEnd(times.keySet()),
        (client, partitions, timeout) -> offsetsForTimes(client, partitions, times, timeout));
  }

  private static Map<TopicPartition, Long> offsetsForTimes(
      KafkaConsumer<?, ?> client,
      Set<TopicPartition> partitions,
      Map<TopicPartition, Long> times,
      Duration timeout) {
    // The ends first, so that a record written between the two requests is not skipped.
    Map<TopicPartition, Long> offsets = new HashMap<>(client.endOffsets(partitions, timeout));
    client
        .offsetsForTimes(times, timeout)
        .forEach(
            (partition, found) -> {
              if (found != null) {
                offsets.replace(partition, found.offset());
              }
            });
    return offsets;
  }

  private static Subscription assigned(
      Set<TopicPartition> partitions,
      java.util.function.Consumer<KafkaConsumer<?, ?>> seek,
      StartPositions.@Nullable Lookup lookup) {
    return new Subscription(
        "partitions " + partitions,
        false,
        partitions.stream()
            .collect(
                Collectors.toMap(TopicPartition::topic, each -> each.partition() + 1, Math::max)),
        (client, listener) -> {
          client.assign(partitions);
          seek.accept(client);
          listener.onPartitionsAssigned(partitions);
        },
        lookup);
  }

  private static Map<TopicPartition, Long> positions(
      Map<TopicPartition, Long> given, String name, String valueName) {
    someOf(Checks.notNull(given, name).keySet(), name);
    given.values().forEach(value -> Checks.notNegative(value, valueName));
    return Map.copyOf(given);
  }

  private static <T> Set<T> someOf(Collection<T> items, String name) {
    Checks.require(!Checks.notNull(items, name).isEmpty(), name + " must not be empty");
    items.forEach(item -> Checks.notNull(item, "An element of " + name));
    return Set.copyOf(items);
  }
}
