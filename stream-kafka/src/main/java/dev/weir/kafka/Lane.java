package dev.weir.kafka;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Carries polled batches from the poll loop to one source stage. Each side takes the lock once for
 * a batch, not for a record.
 */
final class Lane<K, V> {
  final int capacity;
  private final Alarm loop;
  private final BufferBudget budget;
  private final Deque<Batch<K, V>> batches = new ArrayDeque<>();
  private long queued;
  private long bytes;
  private boolean evicted;
  private @Nullable Runnable wakeReader;
  private boolean readerWaits = true;
  private volatile @Nullable Throwable failure;
  private volatile boolean cut;

  Lane(int capacity, ConsumerControl control) {
    this.capacity = capacity;
    this.loop = control.alarm;
    this.budget = control.budget;
  }

  // The poll loop

  /** Nothing is fetched for a lane that nobody reads. */
  synchronized boolean hasRoom() {
    return isRead() && !evicted && !isFull() && budget.hasRoom();
  }

  private boolean isRead() {
    return wakeReader != null && !cut && failure == null;
  }

  private boolean isFull() {
    return queued >= capacity || bytes >= budget.share();
  }

  /** Whether the reader has run out of records. */
  synchronized boolean isStarved() {
    return isRead() && readerWaits;
  }

  /**
   * Gives up the queued records, which must be fetched again. There is no room until the reader
   * asks for more. Only for the lane of one partition.
   */
  synchronized List<ConsumerRecord<K, V>> evict() {
    List<ConsumerRecord<K, V>> records = new ArrayList<>();
    if (isRead() && queued > 0) {
      batches.forEach(batch -> records.addAll(batch.records()));
      batches.clear();
      budget.remove(bytes);
      queued = 0;
      bytes = 0;
      evicted = true;
    }
    return records;
  }

  /** Takes the batches, room or not, unless nobody would read them. */
  boolean offer(List<Batch<K, V>> polled) {
    boolean wake;
    synchronized (this) {
      if (cut || wakeReader == null) {
        return false;
      }
      for (Batch<K, V> batch : polled) {
        batches.add(batch);
        queued += batch.records().size();
        bytes += batch.bytes();
        budget.add(batch.bytes());
      }
      wake = readerWaits;
      readerWaits = false;
    }
    if (wake) {
      wakeReader();
    }
    return true;
  }

  /** Has the reader fail once it has emitted all that it was given. */
  void failAfterQueued(Throwable cause) {
    synchronized (this) {
      if (!cut) {
        failure = cause;
      }
    }
    wakeReader();
  }

  // Any thread

  /** Has the reader end now, with {@code cause} if there is one. The first call counts. */
  void cut(@Nullable Throwable cause) {
    synchronized (this) {
      if (cut) {
        return;
      }
      if (cause != null) {
        failure = cause;
      }
      cut = true;
    }
    wakeReader();
  }

  boolean isCut() {
    return cut;
  }

  @Nullable Throwable failure() {
    return failure;
  }

  private void wakeReader() {
    Runnable wake;
    synchronized (this) {
      wake = wakeReader;
    }
    if (wake != null) {
      wake.run();
    }
  }

  // The reader

  /** Returns false if the lane has had a reader before. */
  synchronized boolean attach(Runnable wake) {
    if (wakeReader != null) {
      return false;
    }
    wakeReader = wake;
    loop.ring();
    return true;
  }

  synchronized long queued() {
    return queued;
  }

  /** The next batch. After a null, the reader is woken when there is one. */
  synchronized @Nullable Batch<K, V> take() {
    Batch<K, V> batch = batches.poll();
    readerWaits = batch == null;
    if (batch != null) {
      boolean wasFull = isFull();
      queued -= batch.records().size();
      bytes -= batch.bytes();
      if (budget.remove(batch.bytes()) || (wasFull && !isFull())) {
        loop.ring();
      }
    } else if (evicted) {
      evicted = false;
      loop.ring();
    }
    return batch;
  }
}
