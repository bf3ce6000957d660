package dev.weir.kafka;

import java.util.concurrent.atomic.AtomicLong;

/** The bytes that wait in all lanes of one consumer. Any thread may call. */
final class BufferBudget {
  /** What the client fetches of a partition at once by default, so a smaller share is no use. */
  private static final long SMALLEST_SHARE = 1024 * 1024;

  final long limit;
  private final AtomicLong held = new AtomicLong();
  private volatile long share;

  BufferBudget(long limit) {
    this.limit = limit;
    this.share = limit;
  }

  /** How much one lane may hold, so that a slow one leaves room for the others. */
  long share() {
    return share;
  }

  void shareAmong(int lanes) {
    share = Math.max(SMALLEST_SHARE, limit / Math.max(1, lanes));
  }

  long held() {
    return held.get();
  }

  boolean hasRoom() {
    return held() < limit;
  }

  void add(long bytes) {
    held.addAndGet(bytes);
  }

  /** Returns whether this has made room where there was none. */
  boolean remove(long bytes) {
    long left = held.addAndGet(-bytes);
    return left < limit && left + bytes >= limit;
  }
}
