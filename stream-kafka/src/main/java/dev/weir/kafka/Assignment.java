package dev.weir.kafka;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The partitions that a consumer holds. Only the poll loop calls, also from inside a poll. */
final class Assignment<K, V> implements ConsumerRebalanceListener {
  private final KafkaConsumer<?, ?> client;
  private final Subscription subscription;
  private final BufferBudget budget;
  private final Delivery<K, V> delivery;
  private final Ledger ledger;
  private final StartPositions starts;
  private final Map<TopicPartition, Claim> claims = new HashMap<>();
  private final Map<Claim, Lane<K, V>> lanes = new HashMap<>();
  private boolean sealed;
  private boolean frozen;

  Assignment(Ledger.Context context, Delivery<K, V> delivery, Ledger ledger) {
    this.client = context.client();
    this.subscription = context.subscription();
    this.budget = context.control().budget;
    this.delivery = delivery;
    this.ledger = ledger;
    StartPositions.Lookup lookup = ledger.startLookup();
    this.starts = new StartPositions(client, lookup != null ? lookup : subscription.startLookup);
  }

  Collection<Claim> claims() {
    return claims.values();
  }

  /** The lanes of the claims that are not sealed. */
  Map<Claim, Lane<K, V>> lanes() {
    return lanes;
  }

  Claim claimOf(TopicPartition polled) {
    Claim claim = claims.get(polled);
    if (claim == null) {
      throw new IllegalStateException("Polled records of " + polled + ", which is not held");
    }
    return claim;
  }

  @Nullable Lane<K, V> laneOf(Claim claim) {
    return lanes.get(claim);
  }

  boolean isPositioned(Claim claim) {
    return starts.isKnown(claim.partition);
  }

  void findStartPositions() {
    if (!sealed) {
      starts.tryToFind();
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
    if (!claims.isEmpty()) {
      subscription.handler.onRevoke(Set.copyOf(claims.keySet()));
    }
  }

  @Override
  public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
    // Otherwise the poll that we are in could return records for which there is no room.
    client.pause(partitions);
    Set<TopicPartition> added = new HashSet<>(partitions);
    added.removeAll(claims.keySet());
    if (frozen || added.isEmpty()) {
      return;
    }
    for (TopicPartition partition : added) {
      claims.put(partition, ledger.claim(partition));
    }
    subscription.handler.onAssign(Set.copyOf(added));
    if (!sealed) {
      Map<TopicPartition, Long> offsets = subscription.startOffsetsOf(Set.copyOf(added));
      offsets.forEach(client::seek);
      added.forEach(partition -> lanes.put(claimOf(partition), delivery.open(partition)));
      shareBuffer();
      starts.onAssigned(added.stream().filter(each -> !offsets.containsKey(each)).toList());
    }
  }

  /** The last chance to commit: the next owner starts when this has returned. */
  @Override
  public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
    Set<TopicPartition> revoked = remove(partitions);
    if (!revoked.isEmpty()) {
      try {
        ledger.revoke(revoked);
      } finally {
        subscription.handler.onRevoke(revoked);
      }
    }
  }

  /** Another member may own these already, so nothing is committed. */
  @Override
  public void onPartitionsLost(Collection<TopicPartition> partitions) {
    Set<TopicPartition> lost = remove(partitions);
    if (!lost.isEmpty()) {
      Log.warn("Lost " + lost + " without a last commit; records may be read again", null);
      ledger.lose(lost);
      subscription.handler.onLost(lost);
    }
  }

  private Set<TopicPartition> remove(Collection<TopicPartition> partitions) {
    Set<TopicPartition> removed = new HashSet<>();
    for (TopicPartition partition : partitions) {
      Claim claim = frozen ? null : claims.remove(partition);
      if (claim != null) {
        seal(claim, null);
        starts.onRemoved(partition);
        removed.add(partition);
      }
    }
    shareBuffer();
    return Set.copyOf(removed);
  }

  private void shareBuffer() {
    budget.shareAmong(new HashSet<>(lanes.values()).size());
  }
}
