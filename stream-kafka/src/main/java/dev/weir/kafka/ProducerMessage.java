package dev.weir.kafka;

import dev.weir.NotUsed;
import java.util.Collection;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/** What the producer flows take and emit. */
public final class ProducerMessage {
  private ProducerMessage() {}

  /** Any number of records to write, and a value that comes out again once all are written. */
  public record Envelope<K, V, P>(List<ProducerRecord<K, V>> records, P passThrough) {
    /** Copies the list, and refuses nulls. */
    public Envelope {
      records = List.copyOf(Checks.notNull(records, "records"));
      Checks.notNull(passThrough, "passThrough");
    }

    /** The same records with another value. */
    public <Q> Envelope<K, V, Q> withPassThrough(Q value) {
      return new Envelope<>(records, value);
    }
  }

  /** An envelope that has been written, and where each of its records went, in their order. */
  public record Results<K, V, P>(Envelope<K, V, P> message, List<RecordMetadata> metadata) {
    /** The value that the envelope carried. */
    public P passThrough() {
      return message.passThrough();
    }
  }

  /** An envelope that writes one record. */
  public static <K, V> Envelope<K, V, NotUsed> single(ProducerRecord<K, V> record) {
    return single(record, NotUsed.getInstance());
  }

  /** An envelope that writes one record, and carries a value, such as an offset, to its result. */
  public static <K, V, P> Envelope<K, V, P> single(ProducerRecord<K, V> record, P passThrough) {
    return new Envelope<>(List.of(Checks.notNull(record, "record")), passThrough);
  }

  /** An envelope that writes all these records. */
  public static <K, V> Envelope<K, V, NotUsed> multi(
      Collection<? extends ProducerRecord<K, V>> records) {
    return multi(records, NotUsed.getInstance());
  }

  /** An envelope that writes all these records, and carries a value to its result. */
  public static <K, V, P> Envelope<K, V, P> multi(
      Collection<? extends ProducerRecord<K, V>> records, P passThrough) {
    return new Envelope<>(List.copyOf(Checks.notNull(records, "records")), passThrough);
  }

  /** An envelope that writes nothing, and keeps its place in the order. */
  public static <K, V> Envelope<K, V, NotUsed> passThrough() {
    return passThrough(NotUsed.getInstance());
  }

  /** As {@link #passThrough()}, with a value. */
  public static <K, V, P> Envelope<K, V, P> passThrough(P passThrough) {
    return new Envelope<>(List.of(), passThrough);
  }
}
