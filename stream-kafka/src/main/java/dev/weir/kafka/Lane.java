package dev.weir.kafka;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Carries polled batches from the poll loop to one source stage. Each side takes the lock once for
 * a batch, not for a record.
 */
final class Lane<K, V> {
  /** One partition's part of one poll. */
  record Batch<K, V>(Claim claim, List<ConsumerRecord<K, V>> records) {}

  final int capacity;
  private final Alarm loop;
  private final Deque<Batch<K, V>> batches = new ArrayDeque<>();
  private long queued;
  private @Nullable Runnable wakeReader;
  private boolean readerWaits = true;
  private volatile @Nullable Throwable failure;
  private volatile boolean cut;

  Lane(int capacity, Alarm loop) {
    this.capacity = capacity;
    this.loop = loop;
  }

  // The poll loop

  /** Nothing is fetched for a lane that nobody reads. */
  synchronized boolean hasRoom() {
    return wakeReader != null && !cut && queued < capacity;
  }

  /** Takes the batch, room or not, unless nobody would read it. */
  boolean offer(Batch<K, V> batch) {
    boolean wake;
    synchronized (this) {
      if (cut || wakeReader == null) {
        return false;
      }
      batches.add(batch);
      queued += batch.records().size();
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
      boolean wasFull = queued >= capacity;
      queued -= batch.records().size();
      if (wasFull && queued < capacity) {
        loop.ring();
      }
    }
    return batch;
  }
}
