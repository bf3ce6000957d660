package dev.weir.kafka;

import dev.weir.kafka.ConsumerMessage.CommittableMessage;
import dev.weir.kafka.ConsumerMessage.CommittableOffset;
import dev.weir.kafka.ConsumerMessage.PartitionOffset;
import dev.weir.kafka.ConsumerMessage.TransactionalMessage;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * What a source reads, and what it makes of each record. The wrapper gets the claims that the
 * ledger makes.
 */
record Intake<K, V, M>(
    ConsumerSettings<K, V> settings,
    Subscription subscription,
    Function<Ledger.Context, Ledger> newLedger,
    LaneLogic.Wrapper<K, V, M> wrapper) {
  private static final String READ_COMMITTED = "read_committed";

  Intake {
    boolean joins = Checks.notNull(subscription, "subscription").needsGroup;
    Checks.notNull(settings, "settings").check(joins);
  }

  static <K, V> Intake<K, V, ConsumerRecord<K, V>> plain(
      ConsumerSettings<K, V> settings, Subscription subscription) {
    return new Intake<>(
        settings,
        subscription,
        context -> new Ledger() {},
        (claim, record) -> claim.isSealed() ? null : record);
  }

  static <K, V> Intake<K, V, CommittableMessage<K, V>> committable(
      ConsumerSettings<K, V> settings, Subscription subscription) {
    Checks.notNull(settings, "settings").check(true); // A commit needs a group, joined or not.
    return new Intake<>(
        settings,
        subscription,
        Commits::new,
        (claim, record) -> {
          long sequence = claim.emit(record);
          return sequence == Claim.REFUSED
              ? null
              : new CommittableMessage<>(
                  record, new CommittableOffset((CommitterClaim) claim, sequence, record));
        });
  }

  static <K, V> Intake<K, V, TransactionalMessage<K, V>> transactional(
      ConsumerSettings<K, V> settings, Subscription subscription) {
    String isolation =
        Checks.notNull(settings, "settings")
            .getProperty(ConsumerConfig.ISOLATION_LEVEL_CONFIG)
            .orElse(READ_COMMITTED);
    Checks.require(
        isolation.trim().equals(READ_COMMITTED),
        "isolation.level must be read_committed, or aborted records would be copied");
    Checks.require(
        Checks.notNull(subscription, "subscription").needsGroup,
        "subscription must be of topics or a pattern: only a group shuts out a former owner");
    Checks.require(
        !subscription.hasStartOffsets(),
        "subscription must have no start offsets: transactions keep theirs in Kafka");
    return new Intake<>(
        settings.withProperty(ConsumerConfig.ISOLATION_LEVEL_CONFIG, READ_COMMITTED),
        subscription,
        Membership::new,
        (claim, record) -> {
          long sequence = claim.emit(record);
          return sequence == Claim.REFUSED
              ? null
              : new TransactionalMessage<>(
                  record, new PartitionOffset((TransactionClaim) claim, sequence, record));
        });
  }
}
