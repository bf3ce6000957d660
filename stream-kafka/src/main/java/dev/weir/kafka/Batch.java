package dev.weir.kafka;

import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * Records of one partition from one poll, which a source takes out of its buffer together.
 *
 * @param next where the log goes on, if not right behind these records, of which there may be none
 */
record Batch<K, V>(
    Claim claim, List<ConsumerRecord<K, V>> records, long bytes, @Nullable OffsetAndMetadata next) {
  /** Small, as what a source has taken no longer counts as buffered and cannot be evicted. */
  private static final int FULL_BYTES = 64 * 1024;

  /** About what the client's objects for one record take on the heap. */
  private static final int RECORD_OVERHEAD = 160;

  static <K, V> List<Batch<K, V>> split(
      Claim claim, List<ConsumerRecord<K, V>> records, @Nullable OffsetAndMetadata next) {
    List<Batch<K, V>> batches = new ArrayList<>();
    int from = 0;
    long bytes = 0;
    for (int i = 0; i < records.size(); i++) {
      if (bytes >= FULL_BYTES) {
        // Copies: a view would keep all the poll's records on the heap.
        batches.add(new Batch<>(claim, new ArrayList<>(records.subList(from, i)), bytes, null));
        from = i;
        bytes = 0;
      }
      bytes += sizeOf(records.get(i));
    }
    List<ConsumerRecord<K, V>> rest = new ArrayList<>(records.subList(from, records.size()));
    batches.add(new Batch<>(claim, rest, Math.max(bytes, RECORD_OVERHEAD), next));
    return batches;
  }

  private static long sizeOf(ConsumerRecord<?, ?> record) {
    long size = RECORD_OVERHEAD;
    size += Math.max(0, record.serializedKeySize());
    size += Math.max(0, record.serializedValueSize());
    // Reading a header also copies it out of the broker's response, which it would keep whole.
    for (Header header : record.headers().toArray()) {
      size += header.key().length() + (header.value() == null ? 0 : header.value().length);
    }
    return size;
  }
}
