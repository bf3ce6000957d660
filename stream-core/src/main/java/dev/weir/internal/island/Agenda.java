package dev.weir.internal.island;

import dev.weir.runtime.Dispatcher;
import dev.weir.runtime.Mailbox;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * What waits on an {@link Island}, and the fuel that it is served with. Only a turn may call.
 *
 * <p>Elements move by direct calls. What cannot go on at once waits here, and is served in this
 * order: pushes that the stack had no room for, endings, the queue of tasks, and <em>mail</em>,
 * which is all that comes from outside.
 *
 * <p>Work is paid for in fuel: a unit for a task, and for each round of a loop. Fuel comes in
 * slices. After each, a loop gives way to whatever waits, and mail is read. Slices add up to laps,
 * after which the clock is read; laps start short, and grow while the turn has time.
 */
public abstract class Agenda extends Mailbox<Runnable> {
  static final int SLICE = 16;

  /** A loop cannot see that its callers have work too, so it unwinds after so many slices. */
  private static final int SLICES_IN_A_ROW = 16;

  /** So much fuel takes any element that was pushed as far as it can go. */
  private static final int IDLE_PATIENCE = 4096;

  private static final int LINGERING_SPINS = 48;

  /** How many chains have a step that has ended and not stopped yet. */
  public int unsettled;

  private int fuel;
  private int slicesLeft;
  private int workSinceMail;

  /** The fuel of this lap beyond the current slice. */
  private int lapLeft;

  private @Nullable Task firstScheduled;
  private @Nullable Task lastScheduled;
  private @Nullable Queue<Runnable> parked;
  private @Nullable Member firstEnding;
  private @Nullable Member lastEnding;
  private @Nullable Queue<Member> awaitingIdle;
  private int busyWhileAwaited;

  Agenda(Dispatcher dispatcher) {
    super(dispatcher);
  }

  // What waits

  public final void schedule(Task task) {
    if (!task.scheduled) {
      task.scheduled = true;
      if (lastScheduled == null) {
        firstScheduled = task;
      } else {
        lastScheduled.nextScheduled = task;
      }
      lastScheduled = task;
    }
  }

  /** Runs {@code work} when every ending has gone as far as it can on this island. */
  public final void afterEndings(Runnable work) {
    schedule(
        new Task() {
          @Override
          protected void serve() {
            work.run();
          }
        });
  }

  /** Makes a push that the stack had no room for, once that has unwound and before all else. */
  public final void park(Runnable push) {
    if (parked == null) {
      parked = new ArrayDeque<>(2);
    }
    parked.add(push);
  }

  /** Brings about {@link Member#settle}, before any task or mail. */
  public final void scheduleEnding(Member member) {
    if (!member.listedForEnding) {
      member.listedForEnding = true;
      if (lastEnding == null) {
        firstEnding = member;
      } else {
        lastEnding.nextEnding = member;
      }
      lastEnding = member;
    }
  }

  /** Tells {@code member} once nothing can move any further, or a busy branch has taken long. */
  public final void whenIdle(Member member) {
    if (awaitingIdle == null) {
      awaitingIdle = new ArrayDeque<>(2);
    }
    awaitingIdle.add(member);
  }

  public final boolean hasScheduledTask() {
    return firstScheduled != null;
  }

  // Fuel

  /** Pays for one round of a loop. False if the loop has to give way. */
  public final boolean spend() {
    return spendWithinSlice() || goOnForASlice();
  }

  /** The first half of {@link #spend}. */
  public final boolean spendWithinSlice() {
    return --fuel > 0;
  }

  /** The second half, if the first has said no. */
  public final boolean goOnForASlice() {
    return firstScheduled == null
        && unsettled == 0
        && parked == null
        && !isMessageWaiting()
        && --slicesLeft > 0
        && takeSlice();
  }

  private boolean takeSlice() {
    fuel = Math.max(0, Math.min(SLICE, lapLeft));
    lapLeft -= fuel;
    return fuel > 0;
  }

  /**
   * For a source that has caught up with a busy thread: waits about a microsecond, unless there is
   * other work. Elements then come in batches, and not each with a cache miss and a wake-up.
   */
  public final void linger() {
    for (int i = 0; i < LINGERING_SPINS && firstScheduled == null; i++) {
      Thread.onSpinWait();
    }
  }

  /** Ends the slice, so that no loop asks for another element before it has looked around. */
  public final void interruptLoops() {
    lapLeft += Math.max(fuel, 0);
    fuel = 0;
  }

  /** Of this lap. */
  final int fuelLeft() {
    return lapLeft + fuel;
  }

  // Serving

  /** Runs a lap of that {@code length}. False if the work ran out before the fuel did. */
  final boolean serveFor(int length) {
    lapLeft = length;
    boolean busy = true;
    while (busy && lapLeft > 0) {
      busy = serveNext();
    }
    if (busy
        && awaitingIdle != null
        && !awaitingIdle.isEmpty()
        && (busyWhileAwaited += length) >= IDLE_PATIENCE) {
      for (int left = awaitingIdle.size(); left > 0; left--) {
        tellOfIdleness();
      }
    }
    return busy;
  }

  /** False if nothing waits. */
  private boolean serveNext() {
    if (!isMessageWaiting()) {
      workSinceMail = 0;
    } else if (workSinceMail >= SLICE || firstScheduled == null) {
      readMail();
      return true;
    }
    Task task = firstScheduled;
    if (task == null) {
      return tellOfIdleness();
    }
    Task following = task.nextScheduled;
    firstScheduled = following;
    if (following == null) {
      lastScheduled = null;
    } else {
      task.nextScheduled = null;
    }
    task.scheduled = false;
    int lapBefore = lapLeft;
    // The end of a turn does not change the order among tasks.
    beginWork(following == null ? Math.min(SLICE - workSinceMail, lapLeft) : SLICE - workSinceMail);
    task.serve();
    endWork();
    workSinceMail += lapBefore - lapLeft;
    return true;
  }

  private void beginWork(int allowance) {
    fuel = allowance;
    lapLeft -= allowance;
    slicesLeft = SLICES_IN_A_ROW;
  }

  /** Follows all that the island calls. */
  private void endWork() {
    while (parked != null || firstEnding != null) {
      Runnable push = parked == null ? null : parked.poll();
      if (push != null) {
        push.run();
      } else {
        parked = null;
        settleNext();
      }
    }
    lapLeft += Math.max(fuel, 0) - 1;
    fuel = 0;
  }

  /** What one message brings about is served before the next is read. */
  private void readMail() {
    workSinceMail = 0;
    Task last = lastScheduled;
    for (int read = 0;
        read < SLICE && lapLeft > 0 && lastScheduled == last && isMessageWaiting();
        read++) {
      Runnable mail = Objects.requireNonNull(poll());
      beginWork(Math.min(SLICE, lapLeft));
      mail.run();
      endWork();
    }
  }

  private boolean tellOfIdleness() {
    Member member = awaitingIdle == null ? null : awaitingIdle.poll();
    if (member == null) {
      return false;
    }
    busyWhileAwaited = 0;
    beginWork(Math.max(1, Math.min(SLICE, lapLeft)));
    member.onIdle();
    endWork();
    return true;
  }

  private void settleNext() {
    Member member = firstEnding;
    if (member != null) {
      firstEnding = member.nextEnding;
      if (firstEnding == null) {
        lastEnding = null;
      }
      member.nextEnding = null;
      member.listedForEnding = false;
      member.settle();
    }
  }
}
