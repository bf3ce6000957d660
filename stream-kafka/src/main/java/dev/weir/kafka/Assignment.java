package dev.weir.kafka;

import dev.weir.graph.Attributes;
import dev.weir.runtime.Scheduler;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/** The partitions that a consumer holds. Only the poll loop calls, also from inside a poll. */
final class Assignment<K, V> implements ConsumerRebalanceListener {
  /** How much of the assignment is being fetched. */
  enum Fetching {
    ALL,
    SOME,
    NONE
  }

  private final KafkaConsumer<K, V> client;
  private final ConsumerSettings<K, V> settings;
  private final Delivery<K, V> delivery;
  private final Commits commits;
  private final Alarm alarm;
  private final Scheduler clock;
  private final Map<TopicPartition, Claim> claims = new HashMap<>();
  private final Map<Claim, Lane<K, V>> lanes = new HashMap<>();
  private boolean failed;
  private boolean sealed;
  private boolean frozen;

  Assignment(
      KafkaConsumer<K, V> client,
      ConsumerSettings<K, V> settings,
      Delivery<K, V> delivery,
      Commits commits,
      Alarm alarm,
      Scheduler clock) {
    this.client = client;
    this.settings = settings;
    this.delivery = delivery;
    this.commits = commits;
    this.alarm = alarm;
    this.clock = clock;
  }

  Collection<Claim> claims() {
    return claims.values();
  }

  /** Whether there are partitions, and no room for a record of any. */
  boolean isFull() {
    for (Lane<K, V> lane : lanes.values()) {
      if (mayFill(lane)) {
        return false;
      }
    }
    return !claims.isEmpty();
  }

  /** Pauses exactly the partitions without room. Asks the client, as a rebalance may resume. */
  Fetching applyBackpressure() {
    Set<TopicPartition> paused = client.paused();
    int fetching = 0;
    for (Claim claim : claims.values()) {
      if (mayFill(lanes.get(claim))) {
        fetching++;
        if (paused.contains(claim.partition)) {
          client.resume(Set.of(claim.partition));
        }
      } else if (!paused.contains(claim.partition)) {
        client.pause(Set.of(claim.partition));
      }
    }
    return fetching == claims.size() ? Fetching.ALL : fetching == 0 ? Fetching.NONE : Fetching.SOME;
  }

  private boolean mayFill(@Nullable Lane<K, V> lane) {
    return !failed && lane != null && lane.hasRoom();
  }

  /** Nothing is fetched after a failure, as the records before the next may be missing. */
  void stopFetching() {
    failed = true;
  }

  /** Hands records to their lanes, or discards them where the reader has just ended. */
  void deliver(ConsumerRecords<K, V> polled, Attributes attributes) {
    for (TopicPartition partition : polled.partitions()) {
      Claim claim = claims.get(partition);
      if (claim == null) {
        throw new IllegalStateException("Polled records of " + partition + ", which is not held");
      }
      List<ConsumerRecord<K, V>> records = polled.records(partition);
      Lane<K, V> lane = lanes.get(claim);
      if (!records.isEmpty() && (lane == null || !lane.offer(new Lane.Batch<>(claim, records)))) {
        attributes.discardAll(records);
      }
    }
  }

  /** Ends emission for good, also for partitions that are assigned later. */
  void seal(@Nullable Throwable cause) {
    sealed = true;
    claims.values().forEach(claim -> seal(claim, cause));
  }

  private void seal(Claim claim, @Nullable Throwable cause) {
    claim.seal();
    Lane<K, V> lane = lanes.remove(claim);
    if (lane != null) {
      delivery.close(lane, cause);
    }
  }

  /** Closing the client revokes all partitions, which must not wait or commit once more. */
  void freeze() {
    frozen = true;
  }

  @Override
  public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
    // Otherwise the poll that we are in could return records for which there is no room.
    client.pause(partitions);
    for (TopicPartition partition : partitions) {
      Claim claim = new Claim(partition, commits);
      if (claims.putIfAbsent(partition, claim) == null && !sealed) {
        lanes.put(claim, delivery.open(partition));
      }
    }
  }

  /** The last chance to commit: the next owner starts when this has returned. */
  @Override
  public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
    List<Claim> revoked = remove(partitions);
    try {
      long deadline = clock.nanoTime() + settings.revokeTimeout.toNanos();
      while (!revoked.stream().allMatch(Claim::isSettled) && deadline - clock.nanoTime() > 0) {
        alarm.await(deadline - clock.nanoTime());
      }
      commits.commitNow(client, revoked, settings.commitTimeout);
    } catch (RetriableException | RebalanceInProgressException | CommitFailedException failure) {
      Log.warn("The last commit for " + partitions + " failed; records will repeat", failure);
    } finally {
      revoked.forEach(Claim::release);
    }
  }

  /** Another member may own these already, so nothing is committed. */
  @Override
  public void onPartitionsLost(Collection<TopicPartition> partitions) {
    List<Claim> lost = remove(partitions);
    if (!lost.isEmpty()) {
      Log.warn("Lost " + partitions + " without a last commit; records may repeat", null);
    }
    lost.forEach(Claim::release);
  }

  private List<Claim> remove(Collection<TopicPartition> partitions) {
    List<Claim> removed = new ArrayList<>();
    for (TopicPartition partition : partitions) {
      Claim claim = frozen ? null : claims.remove(partition);
      if (claim != null) {
        seal(claim, null);
        removed.add(claim);
      }
    }
    return removed;
  }
}
