package dev.weir.kafka;

import dev.weir.graph.Attributes;
import dev.weir.runtime.Scheduler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordDeserializationException;
import org.jspecify.annotations.Nullable;

/** Polls the partitions whose lanes have room, and pauses the others. Only the poll loop calls. */
final class FlowControl<K, V> {
  private static final long MILLISECOND = 1_000_000;

  /** How long lanes that nobody reads may keep the buffer from one whose reader waits. */
  private static final long EVICTION_DELAY = 500 * MILLISECOND;

  private final KafkaConsumer<K, V> client;
  private final Assignment<K, V> assignment;
  private final Delivery<K, V> delivery;
  private final ConsumerControl control;
  private final Attributes attributes;
  private final Scheduler clock;
  private final long pollInterval;

  private long patience = MILLISECOND;
  private long heldWhenLastMoved;
  private long lastMovedAt;
  private boolean stopped;

  FlowControl(
      KafkaConsumer<K, V> client,
      Ledger.Context context,
      Assignment<K, V> assignment,
      Delivery<K, V> delivery,
      Attributes attributes) {
    this.client = client;
    this.assignment = assignment;
    this.delivery = delivery;
    this.control = context.control();
    this.attributes = attributes;
    this.clock = context.clock();
    this.pollInterval = context.settings().pollInterval.toNanos();
  }

  /** Nothing is fetched after a failure, as the records before the next may be missing. */
  void stopFetching() {
    stopped = true;
  }

  /** Whether there are partitions, and no room for a record of any. */
  boolean isFull() {
    for (Claim claim : assignment.claims()) {
      if (hasRoom(claim)) {
        return false;
      }
    }
    return !assignment.claims().isEmpty();
  }

  private boolean hasRoom(Claim claim) {
    Lane<K, V> lane = assignment.laneOf(claim);
    return !stopped && lane != null && lane.hasRoom();
  }

  void poll() {
    if (isFull()) {
      // A pause stops the client's read-ahead, so a stream that lags only briefly is waited for.
      control.alarm.await(pollInterval);
    }
    evictIfStuck();
    int fetching = fetchOnly(claim -> hasRoom(claim) && assignment.isPositioned(claim));
    // Nothing ends a poll early, so it is short while a paused partition may soon have room again.
    long timeout =
        fetching == assignment.claims().size() ? pollInterval : fetching == 0 ? 0 : patience;
    try {
      ConsumerRecords<K, V> polled = client.poll(Duration.ofNanos(timeout));
      patience = polled.isEmpty() ? Math.min(patience + MILLISECOND, pollInterval) : MILLISECOND;
      deliver(polled);
    } catch (RecordDeserializationException unreadable) {
      Lane<K, V> lane = assignment.laneOf(assignment.claimOf(unreadable.topicPartition()));
      if (lane == null || !delivery.failLane(lane, unreadable)) {
        throw unreadable;
      }
    }
  }

  /** Returns how many partitions that is. Asks the client, as a rebalance may resume. */
  private int fetchOnly(Predicate<Claim> wanted) {
    Set<TopicPartition> paused = client.paused();
    List<TopicPartition> pause = new ArrayList<>();
    List<TopicPartition> resume = new ArrayList<>();
    int fetching = 0;
    for (Claim claim : assignment.claims()) {
      boolean fetch = wanted.test(claim);
      fetching += fetch ? 1 : 0;
      if (fetch == paused.contains(claim.partition)) {
        (fetch ? resume : pause).add(claim.partition);
      }
    }
    if (!pause.isEmpty()) {
      client.pause(pause);
    }
    if (!resume.isEmpty()) {
      client.resume(resume);
    }
    return fetching;
  }

  /** Hands records to their lanes, or discards them where the reader has just ended. */
  private void deliver(ConsumerRecords<K, V> polled) {
    Map<TopicPartition, OffsetAndMetadata> nextOffsets = polled.nextOffsets();
    for (TopicPartition partition : polled.partitions()) {
      deliver(partition, polled.records(partition), nextOffsets.get(partition));
    }
    nextOffsets.forEach(
        (partition, next) -> {
          if (!polled.partitions().contains(partition)) {
            deliver(partition, List.of(), next);
          }
        });
  }

  private void deliver(
      TopicPartition partition,
      List<ConsumerRecord<K, V>> records,
      @Nullable OffsetAndMetadata next) {
    Claim claim = assignment.claimOf(partition);
    Lane<K, V> lane = assignment.laneOf(claim);
    if (lane == null || !lane.offer(Batch.split(claim, records, next))) {
      attributes.discardAll(records);
    }
  }

  /** Frees half the buffer if it is full of records that nobody takes, while a reader has none. */
  private void evictIfStuck() {
    BufferBudget budget = control.budget;
    long held = budget.held();
    if (stopped || held < budget.limit || held != heldWhenLastMoved) {
      heldWhenLastMoved = held;
      lastMovedAt = clock.nanoTime();
      return;
    }
    if (clock.nanoTime() - lastMovedAt < EVICTION_DELAY
        || assignment.lanes().values().stream().noneMatch(Lane::isStarved)) {
      return;
    }
    Map<Claim, Long> rewinds = new HashMap<>();
    assignment
        .lanes()
        .forEach(
            (claim, lane) -> {
              List<ConsumerRecord<K, V>> evicted =
                  budget.held() > budget.limit / 2 ? lane.evict() : List.of();
              if (!evicted.isEmpty()) {
                rewinds.put(claim, evicted.get(0).offset());
                attributes.discardAll(evicted);
              }
            });
    if (!rewinds.isEmpty()) {
      rewind(rewinds);
    }
  }

  /**
   * The client keeps what it has fetched ahead of a paused partition. It lets go only in a poll
   * that finds the partition resumed and somewhere else, and at the end it finds nothing to fetch.
   */
  private void rewind(Map<Claim, Long> offsets) {
    client.seekToEnd(offsets.keySet().stream().map(claim -> claim.partition).toList());
    fetchOnly(offsets::containsKey);
    try {
      client.poll(Duration.ofNanos(pollInterval)).forEach(attributes::discard);
    } catch (RecordDeserializationException unreadable) {
      // It has only just been written, and is read again in its turn.
    }
    offsets.forEach(
        (claim, offset) -> {
          if (assignment.claims().contains(claim)) {
            client.seek(claim.partition, offset);
          }
        });
  }
}
