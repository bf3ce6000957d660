package dev.weir.kafka;

import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.kafka.common.TopicPartition;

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
        "topics " + names, true, (client, listener) -> client.subscribe(names, listener));
  }

  /** As {@link #topics(String...)}, for all topics whose names match a regular expression. */
  public static Subscription topicPattern(String pattern) {
    Checks.require(!Checks.notNull(pattern, "pattern").isEmpty(), "pattern must not be empty");
    Pattern compiled = Pattern.compile(pattern);
    return new Subscription(
        "topics like " + pattern, true, (client, listener) -> client.subscribe(compiled, listener));
  }

  /** Exactly these partitions, without joining a group. */
  public static Subscription assignment(TopicPartition... partitions) {
    return assignment(Arrays.asList(Checks.notNull(partitions, "partitions")));
  }

  /** As {@link #assignment(TopicPartition...)}. */
  public static Subscription assignment(Collection<TopicPartition> partitions) {
    return assigned(someOf(partitions, "partitions"), Map.of());
  }

  /** As {@link #assignment(TopicPartition...)}, but every run starts at {@code offset}. */
  public static Subscription assignmentWithOffset(TopicPartition partition, long offset) {
    return assignmentWithOffset(Map.of(Checks.notNull(partition, "partition"), offset));
  }

  /** As {@link #assignmentWithOffset(TopicPartition, long)}, for each entry. */
  public static Subscription assignmentWithOffset(Map<TopicPartition, Long> offsets) {
    Set<TopicPartition> partitions = someOf(Checks.notNull(offsets, "offsets").keySet(), "offsets");
    for (Long offset : offsets.values()) {
      Checks.require(
          Checks.notNull(offset, "offset") >= 0, "offset must not be negative, but is " + offset);
    }
    return assigned(partitions, Map.copyOf(offsets));
  }

  private static Subscription assigned(
      Set<TopicPartition> partitions, Map<TopicPartition, Long> offsets) {
    return new Subscription(
        "partitions " + partitions,
        false,
        (client, listener) -> {
          client.assign(partitions);
          offsets.forEach(client::seek);
          listener.onPartitionsAssigned(partitions);
        });
  }

  private static <T> Set<T> someOf(Collection<T> items, String name) {
    Checks.require(!Checks.notNull(items, name).isEmpty(), name + " must not be empty");
    items.forEach(item -> Checks.notNull(item, "An element of " + name));
    return Set.copyOf(items);
  }
}
