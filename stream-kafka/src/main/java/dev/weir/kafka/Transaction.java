package dev.weir.kafka;

import dev.weir.kafka.ConsumerMessage.PartitionOffset;
import dev.weir.kafka.ProducerMessage.Envelope;
import dev.weir.kafka.ProducerMessage.Results;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * A producer's current transaction. It keeps its envelopes until the commit, because a rebalance
 * can abort it and yet leave their partitions with this member: they are then written again. One
 * thread calls at a time, and any call may block.
 */
final class Transaction<K, V> {
  private static final long FULL_BYTES = 16 * 1024 * 1024;

  /** Closing aborts an open transaction. Without that, readers would wait for its timeout. */
  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(5);

  /** An envelope, and where its records went if anybody asks. The client's thread fills that in. */
  private final class Entry {
    final Envelope<K, V, PartitionOffset> envelope;
    final RecordMetadata @Nullable [] metadata;

    Entry(Envelope<K, V, PartitionOffset> envelope) {
      this.envelope = envelope;
      this.metadata = keepsResults ? new RecordMetadata[envelope.records().size()] : null;
    }

    int weight() {
      return Math.max(1, envelope.records().size());
    }
  }

  /** The broker has refused offsets that came with this generation. */
  private record Refusal(Membership member, ConsumerGroupMetadata generation) {}

  private final ProducerSettings<K, V> settings;
  private final java.util.function.Consumer<Object> discard;
  private final boolean keepsResults;
  private final Callback onAnswer = this::onAnswer;
  private final List<Entry> entries = new ArrayList<>();
  private final Set<TransactionClaim> claims = new HashSet<>();
  private final AtomicLong bytes = new AtomicLong();
  private final AtomicReference<@Nullable Exception> sendFailure = new AtomicReference<>();
  private volatile KafkaProducer<K, V> client;
  private long weight;
  private boolean open;
  private @Nullable Refusal refusal;

  Transaction(
      ProducerSettings<K, V> settings,
      boolean keepsResults,
      java.util.function.Consumer<Object> discard) {
    this.keepsResults = keepsResults;
    this.client = settings.createKafkaProducer();
    this.settings = settings;
    this.discard = discard;
  }

  /** Shuts out earlier producers with this id, and ends what they left open. */
  void init() {
    client.initTransactions();
  }

  /** Any thread may call. */
  KafkaProducer<K, V> client() {
    return client;
  }

  long weight() {
    return weight;
  }

  boolean isFull() {
    return weight >= settings.mostInTransaction()
        || bytes.get() >= FULL_BYTES
        || sendFailure.get() != null;
  }

  /** Whether it has been aborted, and waits for the consumer to get through a rebalance. */
  boolean isRefused() {
    return refusal != null;
  }

  void add(Envelope<K, V, PartitionOffset> envelope) {
    Entry entry = new Entry(envelope);
    entries.add(entry);
    claims.add(envelope.passThrough().claim);
    weight += entry.weight();
    if (refusal == null) {
      send(entry);
    }
  }

  private void send(Entry entry) {
    begin();
    List<ProducerRecord<K, V>> records = entry.envelope.records();
    for (int i = 0; i < records.size() && sendFailure.get() == null; i++) {
      int index = i;
      RecordMetadata[] kept = entry.metadata;
      client.send(
          records.get(i),
          kept == null
              ? onAnswer
              : (metadata, error) -> {
                kept[index] = metadata;
                onAnswer(metadata, error);
              });
    }
  }

  private void onAnswer(RecordMetadata metadata, @Nullable Exception error) {
    if (error == null) {
      bytes.addAndGet((long) metadata.serializedKeySize() + metadata.serializedValueSize());
    } else {
      sendFailure.compareAndSet(null, error);
    }
  }

  private void begin() {
    if (!open) {
      client.beginTransaction();
      open = true;
    }
  }

  /**
   * Commits the envelopes with the offsets of {@code members}, and returns their results. There are
   * none while it {@linkplain #isRefused is refused}.
   *
   * @param completed whether upstream has completed
   */
  List<Results<K, V, PartitionOffset>> commit(Collection<Membership> members, boolean completed)
      throws Exception {
    if (open) {
      client.flush(); // Before the checks, so that a rebalance has little time to outdate them.
      throwIfSendFailed();
    }
    Map<Membership, ConsumerGroupMetadata> generations = new HashMap<>();
    members.forEach(member -> generations.put(member, member.generation()));
    // Before the claims are checked: one whose offset is missing here is then found released.
    Map<TransactionClaim, OffsetAndMetadata> offsets = uncommitted(members, completed);
    if (refusal != null && isStillRefused(refusal)) {
      drop(TransactionClaim::isRevoked); // The rebalance must not wait for them.
      return List.of();
    }
    if (refusal != null || claims.stream().anyMatch(Claim::isReleased)) {
      return writeAgain(members, completed);
    }
    for (var member : generations.entrySet()) {
      if (!sendOffsets(member.getKey(), member.getValue(), offsets)) {
        return isRefused() ? List.of() : writeAgain(members, completed);
      }
    }
    if (open) {
      client.commitTransaction();
      open = false;
    }
    offsets.forEach(TransactionClaim::committed);
    return takeResults();
  }

  private List<Results<K, V, PartitionOffset>> writeAgain(
      Collection<Membership> members, boolean completed) throws Exception {
    refusal = null;
    abort();
    drop(Claim::isReleased);
    entries.forEach(this::send);
    return commit(members, completed);
  }

  private void throwIfSendFailed() throws Exception {
    Exception failure = sendFailure.get();
    if (failure != null) {
      throw failure;
    }
  }

  private static boolean isStillRefused(Refusal refusal) {
    return refusal.generation().equals(refusal.member().generation())
        && !refusal.member().claims().isEmpty();
  }

  /** A claim that is revoked and not enlisted is being handed over as it is. */
  private static Map<TransactionClaim, OffsetAndMetadata> uncommitted(
      Collection<Membership> members, boolean completed) {
    Map<TransactionClaim, OffsetAndMetadata> offsets = new HashMap<>();
    for (Membership member : members) {
      for (TransactionClaim claim : member.claims()) {
        OffsetAndMetadata offset = claim.uncommitted(completed && member.wasDrained());
        if (offset != null && (!claim.isRevoked() || claim.isEnlisted())) {
          offsets.put(claim, offset);
        }
      }
    }
    return offsets;
  }

  /** Returns false if the broker does not take them, and the transaction has been aborted. */
  private boolean sendOffsets(
      Membership member,
      ConsumerGroupMetadata generation,
      Map<TransactionClaim, OffsetAndMetadata> all) {
    List<TransactionClaim> own =
        all.keySet().stream().filter(claim -> claim.membership == member).toList();
    if (own.isEmpty()) {
      return true;
    }
    Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
    own.forEach(claim -> offsets.put(claim.partition, all.get(claim)));
    begin();
    try {
      if (member.deletedTopics.send(
          own, () -> client.sendOffsetsToTransaction(offsets, generation))) {
        return true;
      }
      replaceClient();
    } catch (CommitFailedException outOfDate) {
      abort();
      refusal = new Refusal(member, generation);
    }
    return false;
  }

  /** Aborts the transaction of a client that is stuck. */
  private void replaceClient() {
    client.close(Duration.ZERO);
    open = false;
    bytes.set(0);
    client = settings.createKafkaProducer();
    init();
  }

  private void abort() {
    if (open) {
      client.abortTransaction();
      open = false;
      bytes.set(0);
    }
  }

  /** Only when no transaction is open. */
  private void drop(Predicate<? super TransactionClaim> which) {
    Set<TransactionClaim> dropped = new HashSet<>(claims);
    dropped.removeIf(claim -> !which.test(claim));
    claims.removeAll(dropped);
    entries.removeIf(
        entry -> {
          boolean goes = dropped.contains(entry.envelope.passThrough().claim);
          if (goes) {
            weight -= entry.weight();
            discard.accept(entry.envelope);
          }
          return goes;
        });
    dropped.forEach(TransactionClaim::delist);
  }

  private List<Results<K, V, PartitionOffset>> takeResults() {
    List<Results<K, V, PartitionOffset>> results = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry.metadata != null) {
        results.add(new Results<>(entry.envelope, List.of(entry.metadata)));
      }
    }
    entries.clear();
    claims.clear();
    weight = 0;
    bytes.set(0);
    return results;
  }

  void close() {
    entries.forEach(entry -> discard.accept(entry.envelope));
    entries.clear();
    client.close(open ? CLOSE_TIMEOUT : Duration.ZERO);
  }
}
