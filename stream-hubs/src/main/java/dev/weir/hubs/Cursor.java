package dev.weir.hubs;

import dev.weir.graph.Attributes;
import dev.weir.hubs.BroadcastHub.ConsumerTooSlow;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.StageReport;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/** One consumer's place in a {@link BroadcastRing}, which has the argument for both. */
final class Cursor<T> implements Feed<T> {
  /** The position of a consumer that has left or was evicted: too far ahead to be waited for. */
  static final long GONE = Long.MAX_VALUE / 2;

  /** The position is written for every element, so it lies amid a cache line's worth of gaps. */
  private static final int MIDDLE = 7;

  final Runnable wake;
  final Attributes attributes;

  private final BroadcastRing<T> ring;
  private final AtomicLongArray position = new AtomicLongArray(2 * MIDDLE + 1);

  // Copies, which spare the consumer a look at memory that the writer keeps changing.
  private final boolean mayBeOverrun;
  private final int checkpointMask;
  private @Nullable Object[] slots = {};
  private long tailSeen;

  Cursor(BroadcastRing<T> ring, long start, Runnable wake, Attributes attributes) {
    this.ring = ring;
    this.wake = wake;
    this.attributes = attributes;
    this.mayBeOverrun = ring.overruns;
    this.checkpointMask = ring.checkpointMask;
    position.set(MIDDLE, start);
  }

  /** The position of the next element to take. Any thread may call. */
  long position() {
    return position.get(MIDDLE);
  }

  /** Fails if the consumer, or the writer that overruns it, has moved it first. */
  boolean move(long from, long to) {
    return position.compareAndSet(MIDDLE, from, to);
  }

  /** Returns the position that it had. */
  long moveAway() {
    return position.getAndSet(MIDDLE, GONE);
  }

  @Override
  public @Nullable T takeOrSleep() {
    T element = take();
    if (element == null) {
      ring.addSleeper(this);
      element = take();
    }
    return element;
  }

  @SuppressWarnings("unchecked") // The ring holds nothing but elements.
  private @Nullable T take() {
    for (long next = position(); isWritten(next); next = position()) {
      T element = (T) slots[(int) next & (slots.length - 1)];
      boolean checkpoint = ((next + 1) & checkpointMask) == 0;
      if (!mayBeOverrun && !checkpoint) {
        position.setRelease(MIDDLE, next + 1);
        return element;
      }
      if (move(next, next + 1)) {
        if (checkpoint) {
          ring.passedCheckpoint(next + 1);
        }
        return element;
      }
    }
    return null;
  }

  private boolean isWritten(long next) {
    if (next < tailSeen) {
      return true;
    }
    tailSeen = ring.tail();
    slots = ring.slots();
    return next < tailSeen;
  }

  @Override
  public @Nullable Ending ending() {
    long next = position();
    if (next < tailSeen) {
      return null;
    }
    if (next == GONE) {
      return new Ending(new ConsumerTooSlow(ring.window));
    }
    // The ending comes after the last element, so it is read before the tail.
    Ending ending = ring.audience.ending();
    return ending == null || isWritten(next) ? null : ending;
  }

  @Override
  public @Nullable Throwable leave(boolean told) {
    ring.leave(this, told);
    return ring.audience.takeUnseenFailure();
  }

  @Override
  public void report(GraphStageLogic hub, StageReport report) {
    ring.report(this, hub, report);
  }
}
