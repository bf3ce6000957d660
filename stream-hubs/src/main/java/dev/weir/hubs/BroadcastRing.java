package dev.weir.hubs;

import dev.weir.graph.Attributes;
import dev.weir.hubs.BroadcastHub.SlowConsumerPolicy;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.StageReport;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The elements of one BroadcastHub: a ring with one writer, and a {@link Cursor} for each consumer.
 * Joining, leaving, sleeping and the writer's look at all cursors, once for a batch of elements,
 * take the audience's lock. Writing and taking an element do not.
 *
 * <p><b>Elements.</b> The writer fills a slot and then raises the volatile {@code tail}; a consumer
 * reads the slot only after it has seen that, and moves its cursor only after it has read the slot.
 * The writer reuses a slot only after it has seen every cursor past it, or moved it there.
 *
 * <p><b>Newcomers.</b> {@code frontier} only grows, and never passes the furthest position that a
 * consumer has reached. The writer stays within {@code readAhead} of it, and a newcomer starts at
 * most {@code replay} before it. The ring has room for both, so a newcomer that the writer has not
 * seen yet is safe; and an element that no consumer has taken is never overwritten.
 *
 * <p><b>Overrunning.</b> If the writer may move a cursor, both it and the consumer do so by
 * compare-and-set, so each element is taken or dropped, not both. A consumer that loses throws away
 * what it read, which may have been overwritten.
 *
 * <p><b>Sleep.</b> A consumer sets {@code anySleeper} and reads the tail again; the writer raises
 * the tail and reads {@code anySleeper}. The writer sets {@code writerAsleep} and reads the cursors
 * and the frontier again; a consumer at a checkpoint moves those and reads {@code writerAsleep}.
 * All of these accesses are volatile, so in each pair the later read sees the other side's write.
 * The writer waits only for a consumer that has a checkpoint between it and the tail.
 */
final class BroadcastRing<T> {
  /** What the ring needs from the stage that writes. */
  interface Writer<T> {
    /** Any thread may call. */
    void wake();

    /** Runs the alarm of each of these, now or soon. */
    void wakeAll(Collection<Cursor<T>> consumers);
  }

  final Audience<Cursor<T>> audience;
  final boolean overruns;

  /** How many elements a consumer may have waiting before it is overrun. */
  final int window;

  /** A consumer reports its progress at the positions that have none of these bits. */
  final int checkpointMask;

  private final BroadcastHubSettings settings;
  private final Attributes attributes;
  private final Writer<T> writer;
  private final int readAhead;

  private final AtomicLong frontier = new AtomicLong();
  private volatile @Nullable Object[] slots = {};
  private volatile long tail;
  private volatile boolean writerAsleep;
  private volatile boolean anySleeper;

  // Guarded by the audience.
  private Set<Cursor<T>> sleepers = new LinkedHashSet<>();
  private boolean writerStopped;
  private long discardedUpTo;

  // Only for the writer: how far it may write, and who is in the way of that or of going further.
  private long limit;
  private final Queue<Cursor<T>> behind = new ArrayDeque<>();

  BroadcastRing(BroadcastHubSettings settings, Attributes attributes, Writer<T> writer) {
    this.settings = settings;
    this.attributes = attributes;
    this.writer = writer;
    audience = new Audience<>(settings.startAfterNrOfConsumers);
    overruns = settings.slowConsumerPolicy != SlowConsumerPolicy.BACKPRESSURE;
    window = settings.bufferSize + settings.replay;
    // The other half is the slack that keeps the second fastest consumer from counting as slow.
    readAhead = overruns ? (settings.bufferSize + 1) / 2 : settings.bufferSize;
    checkpointMask = Integer.highestOneBit((readAhead + 1) / 2) - 1;
  }

  // For the writer

  /** Whether an element may be written. If not, the writer is woken when that may have changed. */
  boolean hasRoomOrSleep() {
    if (tail < limit || findRoom()) {
      return true;
    }
    writerAsleep = true;
    return findRoom();
  }

  private boolean findRoom() {
    long furthest = frontier.get() + readAhead;
    if (furthest <= tail || !audience.hasStarted()) {
      return false;
    }
    // While the last look's stragglers are still there, another look would find nothing new.
    while (!overruns && !behind.isEmpty() && limitSetBy(behind.element()) > tail) {
      behind.remove();
    }
    if (overruns || behind.isEmpty()) {
      lookAtCursors(furthest);
    }
    return tail < limit;
  }

  private void lookAtCursors(long furthest) {
    limit = furthest;
    behind.clear();
    synchronized (audience) {
      for (Cursor<T> cursor : audience.members()) {
        long allowed = limitSetBy(cursor);
        if (overruns ? allowed < furthest : allowed <= tail) {
          behind.add(cursor);
        }
        if (!overruns) {
          limit = Math.min(limit, allowed);
        }
      }
    }
  }

  /** How far the writer may go before it has to overrun this consumer, or to wait for it. */
  private long limitSetBy(Cursor<T> cursor) {
    long position = cursor.position();
    return overruns ? position + window : (position & ~(long) checkpointMask) + readAhead;
  }

  /** There must be room. */
  void write(T element) {
    long position = tail;
    if (position == 0) {
      slots = new Object[Integer.highestOneBit(2 * window - 1)];
    }
    for (int left = overruns ? behind.size() : 0; left > 0; left--) {
      Cursor<T> cursor = behind.remove();
      if (limitSetBy(cursor) == position) {
        overrun(cursor, position - window);
      }
      if (limitSetBy(cursor) < limit) {
        behind.add(cursor);
      }
    }
    @Nullable Object[] ring = slots;
    ring[(int) position & (ring.length - 1)] = element;
    tail = position + 1;
    if (anySleeper) {
      writer.wakeAll(takeSleepers());
    }
  }

  private void overrun(Cursor<T> cursor, long oldest) {
    if (settings.slowConsumerPolicy == SlowConsumerPolicy.FAIL) {
      if (cursor.move(oldest, Cursor.GONE)) {
        audience.remove(cursor, false);
        cursor.wake.run();
      }
    } else if (cursor.move(oldest, oldest + 1)) {
      cursor.attributes.discard(elementAt(oldest), attributes);
    }
  }

  private Collection<Cursor<T>> takeSleepers() {
    synchronized (audience) {
      Set<Cursor<T>> taken = sleepers;
      sleepers = new LinkedHashSet<>();
      anySleeper = false;
      return taken;
    }
  }

  /** No element follows. Returns the failure if no consumer is there to see it. */
  @Nullable Throwable end(@Nullable Throwable failure) {
    audience.end(failure).forEach(cursor -> cursor.wake.run());
    return audience.takeUnseenFailure();
  }

  /** Whether each element has reached some consumer. The writer is woken when one leaves. */
  boolean isAllTaken() {
    return exactFrontier() == tail;
  }

  /** From now on, what no consumer has taken is discarded as soon as there is no consumer. */
  void writerStopped() {
    behind.clear();
    synchronized (audience) {
      writerStopped = true;
    }
    discardIfAbandoned();
  }

  // For consumers

  Cursor<T> join(Runnable wake, Attributes consumerAttributes) {
    Cursor<T> cursor;
    boolean awaited;
    synchronized (audience) {
      long start = Math.max(discardedUpTo, exactFrontier() - settings.replay);
      cursor = new Cursor<>(this, start, wake, consumerAttributes);
      awaited = audience.add(cursor);
    }
    if (awaited) {
      writer.wake();
    }
    return cursor;
  }

  long tail() {
    return tail;
  }

  @Nullable Object[] slots() {
    return slots;
  }

  void addSleeper(Cursor<T> cursor) {
    synchronized (audience) {
      sleepers.add(cursor);
      anySleeper = true;
    }
  }

  void passedCheckpoint(long position) {
    raiseFrontier(position);
    if (writerAsleep) {
      writerAsleep = false;
      writer.wake();
    }
  }

  void leave(Cursor<T> cursor, boolean told) {
    synchronized (audience) {
      long position = cursor.moveAway();
      raiseFrontier(position);
      sleepers.remove(cursor);
      audience.remove(cursor, told && position != Cursor.GONE);
    }
    writer.wake();
    discardIfAbandoned();
  }

  // For any thread

  void report(Cursor<T> cursor, GraphStageLogic hub, StageReport report) {
    long position = cursor.position();
    long written = tail;
    // A writer that overruns waits only while all are slow.
    boolean inTheWay = written >= (overruns ? frontier.get() + readAhead : limitSetBy(cursor));
    report.receivesFrom(hub, Math.max(0, written - position), window, inTheWay);
  }

  /**
   * Between checkpoints only the cursors know. This is for joining and ending, not for elements.
   */
  private long exactFrontier() {
    synchronized (audience) {
      for (Cursor<T> cursor : audience.members()) {
        if (frontier.get() == tail) {
          break;
        }
        raiseFrontier(cursor.position());
      }
      return frontier.get();
    }
  }

  private void raiseFrontier(long position) {
    if (position != Cursor.GONE && position > frontier.get()) {
      frontier.accumulateAndGet(position, Math::max);
    }
  }

  private void discardIfAbandoned() {
    List<Object> lost = new ArrayList<>();
    synchronized (audience) {
      if (writerStopped && audience.members().isEmpty() && frontier.get() < tail) {
        for (long position = frontier.getAndSet(tail); position < tail; position++) {
          lost.add(elementAt(position));
        }
        discardedUpTo = tail;
        slots = new Object[1]; // A consumer that has just been evicted may still read a slot.
      }
    }
    attributes.discardAll(lost);
  }

  private Object elementAt(long position) {
    return Objects.requireNonNull(slots[(int) position & (slots.length - 1)]);
  }
}
