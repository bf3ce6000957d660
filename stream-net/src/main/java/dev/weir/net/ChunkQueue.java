package dev.weir.net;

import dev.weir.ByteString;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The bytes on their way between a stage and its socket, in one direction. One thread adds and
 * another takes. A side that has been told no is woken once when it can go on, outside the lock.
 *
 * <p>It is full with two {@linkplain #portion portions}. Large portions make a busy connection
 * fast, but thousands of stalled ones would fill the heap with them. So what a queue holds beyond
 * two small ones is borrowed from a budget for all, and when that is used up, portions are small.
 */
final class ChunkQueue {
  /** About what a chunk costs the heap, so that tiny ones fill the queue too. */
  private static final int LEAST_WEIGHT = 32;

  private static final AtomicLong BUDGET = new AtomicLong(Runtime.getRuntime().maxMemory() / 16);

  private final ArrayDeque<ByteString> chunks = new ArrayDeque<>(2);
  private final int smallPortion;
  private final int largePortion;
  private final Runnable wakeProducer;
  private final Runnable wakeConsumer;
  private long weight;
  private long borrowed;
  private boolean producerWaits;
  private boolean consumerWaits;
  private boolean closed;

  ChunkQueue(TcpSettings.Values settings, Runnable wakeProducer, Runnable wakeConsumer) {
    this.smallPortion = settings.smallPortion;
    this.largePortion = settings.largePortion;
    this.wakeProducer = wakeProducer;
    this.wakeConsumer = wakeConsumer;
  }

  /** The most that is to be read or written at once. Any thread may call. */
  int portion() {
    return BUDGET.get() > 0 ? largePortion : smallPortion;
  }

  private static int weigh(ByteString chunk) {
    return Math.max(chunk.size(), LEAST_WEIGHT);
  }

  private boolean hasRoom() {
    return weight < 2L * smallPortion || weight < 2L * portion();
  }

  private void addWeight(long change) {
    weight = closed ? 0 : weight + change;
    long needed = Math.max(0, Math.min(weight, 3L * largePortion) - 2L * smallPortion);
    if (needed != borrowed) {
      BUDGET.addAndGet(borrowed - needed);
      borrowed = needed;
    }
  }

  /** Always takes the chunk. Returns whether there is room for another. */
  boolean add(ByteString chunk) {
    boolean wake;
    boolean room;
    synchronized (this) {
      if (closed) {
        return false;
      }
      chunks.add(chunk);
      addWeight(weigh(chunk));
      room = hasRoom();
      producerWaits = !room;
      wake = consumerWaits;
      consumerWaits = false;
    }
    if (wake) {
      wakeConsumer.run();
    }
    return room;
  }

  /** The next chunk, or null. */
  @Nullable ByteString poll() {
    ByteString chunk;
    synchronized (this) {
      chunk = chunks.poll();
      consumerWaits = chunk == null;
    }
    if (chunk != null) {
      release(weigh(chunk));
    }
    return chunk;
  }

  /**
   * Moves up to a portion into {@code batch}, cutting a chunk if need be. Returns the number of
   * bytes, which go on filling the queue until they are {@linkplain #release released}.
   */
  synchronized int drainTo(List<ByteString> batch) {
    int portion = portion();
    int bytes = 0;
    long change = 0;
    while (bytes < portion && !chunks.isEmpty()) {
      ByteString chunk = chunks.remove();
      change -= weigh(chunk);
      if (chunk.size() > portion - bytes) {
        ByteString rest = chunk.drop(portion - bytes);
        chunks.addFirst(rest);
        change += weigh(rest);
        chunk = chunk.take(portion - bytes);
      }
      batch.add(chunk);
      bytes += chunk.size();
    }
    addWeight(change + bytes);
    consumerWaits = bytes == 0;
    return bytes;
  }

  void release(int bytes) {
    boolean wake;
    synchronized (this) {
      addWeight(-bytes);
      wake = producerWaits && hasRoom();
      producerWaits &= !wake;
    }
    if (wake) {
      wakeProducer.run();
    }
  }

  /** For the consumer: whether it has to wait, in which case it will be woken. */
  synchronized boolean waitIfEmpty() {
    consumerWaits = chunks.isEmpty();
    return consumerWaits;
  }

  synchronized boolean isEmpty() {
    return chunks.isEmpty();
  }

  /** Returns all that is left, pays back what was borrowed, and takes nothing from now on. */
  synchronized List<ByteString> close() {
    List<ByteString> rest = new ArrayList<>(chunks);
    chunks.clear();
    closed = true;
    producerWaits = false;
    addWeight(0);
    return rest;
  }
}
