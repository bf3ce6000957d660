package dev.weir.kafka;

import dev.weir.kafka.ConsumerMessage.CommittableMessage;
import dev.weir.kafka.ConsumerMessage.CommittableOffset;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** What a source reads, and what it makes of each record. */
record Intake<K, V, M>(
    ConsumerSettings<K, V> settings,
    Subscription subscription,
    LaneLogic.Wrapper<K, V, M> wrapper) {
  Intake {
    boolean joins = Checks.notNull(subscription, "subscription").needsGroup;
    Checks.notNull(settings, "settings").check(joins);
  }

  static <K, V> Intake<K, V, ConsumerRecord<K, V>> plain(
      ConsumerSettings<K, V> settings, Subscription subscription) {
    return new Intake<>(
        settings, subscription, (claim, record) -> claim.isSealed() ? null : record);
  }

  static <K, V> Intake<K, V, CommittableMessage<K, V>> committable(
      ConsumerSettings<K, V> settings, Subscription subscription) {
    Checks.notNull(settings, "settings").check(true); // A commit needs a group, joined or not.
    return new Intake<>(
        settings,
        subscription,
        (claim, record) -> {
          CommittableOffset offset = claim.emit(record);
          return offset == null ? null : new CommittableMessage<>(record, offset);
        });
  }
}
