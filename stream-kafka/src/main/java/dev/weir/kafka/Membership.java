package dev.weir.kafka;

import dev.weir.runtime.Scheduler;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * A consumer as the transactional producer of its stream sees it: its claims, and its generation in
 * the group, by which the broker refuses the offsets of a member that is out of date.
 *
 * <p>A claim is released before a generation in which another may own it is published. So a
 * producer that reads the generation first, and then finds its claims held, cannot commit beside
 * the next owner.
 */
final class Membership implements Ledger {
  private final KafkaConsumer<?, ?> client;
  private final ConsumerSettings<?, ?> settings;
  private final ConsumerControl control;
  private final Scheduler clock;
  final DeletedTopics deletedTopics;
  private final Map<TopicPartition, TransactionClaim> claims = new ConcurrentHashMap<>();
  private final AtomicReference<@Nullable Runnable> wakeProducer = new AtomicReference<>();
  private volatile @Nullable ConsumerGroupMetadata generation;
  private volatile boolean producerLeft;
  private volatile boolean closed;

  Membership(Context context) {
    client = context.client();
    settings = context.settings();
    control = context.control();
    clock = context.clock();
    deletedTopics = new DeletedTopics(context);
  }

  // The producer

  /**
   * From now on {@code commitNow} is called when partitions are taken away. Throws for a second
   * producer, which could commit past what the first has not written.
   */
  void join(Runnable commitNow) {
    if (!wakeProducer.compareAndSet(null, commitNow)) {
      throw new IllegalStateException(
          "One run of a transactional source can feed only one run of a transactional sink or"
              + " flow. Restart the whole stream, and not its sink alone");
    }
  }

  void leave() {
    producerLeft = true;
    claims.values().forEach(TransactionClaim::delist);
    wakeLoop();
  }

  /** There is one by the time that there is a claim. */
  ConsumerGroupMetadata generation() {
    return Objects.requireNonNull(generation);
  }

  Collection<TransactionClaim> claims() {
    return claims.values();
  }

  boolean wasDrained() {
    return control.wasDrained();
  }

  boolean isClosed() {
    return closed;
  }

  void wakeLoop() {
    control.alarm.ring();
  }

  // The poll loop

  @Override
  public Claim claim(TopicPartition partition) {
    publishGeneration();
    return claims.computeIfAbsent(partition, absent -> new TransactionClaim(partition, this));
  }

  @Override
  public StartPositions.Lookup startLookup() {
    return this::findResumePoints;
  }

  /** The broker answers only when no open transaction has offsets of these partitions. */
  private Map<TopicPartition, Long> findResumePoints(
      KafkaConsumer<?, ?> asked, Set<TopicPartition> partitions, Duration timeout) {
    var stored = new HashMap<>(asked.committed(partitions, timeout));
    stored.values().removeIf(Objects::isNull);
    Map<TopicPartition, Long> starts = new HashMap<>();
    stored.forEach(
        (partition, offset) ->
            starts.put(partition, Objects.requireNonNull(claims.get(partition)).resume(offset)));
    String reset = settings.getProperty(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG).orElseThrow();
    if (!starts.isEmpty() && !reset.equals("earliest")) {
      // A record that was done and has expired since must not reset the partition, or fail it.
      var beginnings = asked.beginningOffsets(starts.keySet(), timeout);
      stored.forEach(
          (partition, offset) -> {
            long first = Math.min(beginnings.getOrDefault(partition, 0L), offset.offset());
            starts.merge(partition, first, Math::max);
          });
    }
    return starts;
  }

  @Override
  public void tick() {
    publishGeneration();
    deletedTopics.check(claims.values());
  }

  private void publishGeneration() {
    ConsumerGroupMetadata current = client.groupMetadata();
    // A broker lets a negative generation commit to an empty group, whoever has been there since.
    if (current.generationId() > 0 || generation == null) {
      generation = current;
    }
  }

  @Override
  public void revoke(Collection<TopicPartition> partitions) {
    handOver(partitions, settings.revokeTimeout);
  }

  /** What has not reached the producer by now is left to the next owner. */
  private void handOver(Collection<TopicPartition> partitions, Duration timeout) {
    List<TransactionClaim> revoked =
        partitions.stream().map(claims::get).filter(Objects::nonNull).toList();
    try {
      publishGeneration();
      revoked.forEach(TransactionClaim::revoke);
      wakeProducer();
      control.alarm.awaitUntil(
          () -> {
            deletedTopics.check(claims.values());
            return producerLeft || revoked.stream().noneMatch(TransactionClaim::isEnlisted);
          },
          timeout,
          clock);
    } finally {
      lose(partitions);
    }
  }

  @Override
  public void lose(Collection<TopicPartition> partitions) {
    // In this order, so that a claim whose offset the producer does not find is found released.
    partitions.stream().map(claims::get).filter(Objects::nonNull).forEach(Claim::release);
    claims.keySet().removeAll(partitions);
    wakeProducer();
  }

  private void wakeProducer() {
    Runnable wake = wakeProducer.get();
    if (wake != null) {
      wake.run();
    }
  }

  /** Only the producer's end tells that no record has another envelope on its way. */
  @Override
  public boolean isFinished(boolean cancelled) {
    return producerLeft || (wakeProducer.get() == null && isAllDone());
  }

  private boolean isAllDone() {
    return claims.values().stream().allMatch(Claim::isAllDone);
  }

  @Override
  public void commitLast(Runnable poll) {
    // Without this wait, no attempt might get to write the records before one that fails it.
    control.alarm.awaitUntil(() -> producerLeft || isAllDone(), settings.revokeTimeout, clock);
    handOver(Set.copyOf(claims.keySet()), settings.closeTimeout);
  }

  @Override
  public @Nullable Throwable close(@Nullable Throwable failure) {
    lose(Set.copyOf(claims.keySet()));
    closed = true;
    return failure;
  }
}
