package dev.weir.testkit;

import dev.weir.runtime.Dispatcher;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Lets one thread at a time into one mailbox. That thread, the owner, runs all that is queued
 * before it leaves, unless the gate is suspended.
 *
 * <p>One lock guards all gates, so the check for a cycle of waiting threads sees them all at one
 * instant. Only a thread that begins to wait can close a cycle, and it checks first. No work runs
 * under the lock.
 */
final class CallingThreadGate implements Dispatcher.Gate, CallingThreadDispatcher.Target {
  private static final int LONGEST_WAIT_IN_TURNS = 10_000;
  private static final Object LOCK = new Object();
  private static final ThreadLocal<Caller> CALLER = ThreadLocal.withInitial(Caller::new);

  private static final class Caller {
    /** Only its own thread touches this. */
    @Nullable CallingThreadGate innermost;

    @Nullable CallingThreadGate awaited;

    /** What it wants to send; null if it wants to resume. */
    @Nullable Runnable entry;
  }

  private final Queue<Runnable> work = new ArrayDeque<>(2);
  private final List<Caller> waiting = new ArrayList<>();
  private @Nullable Caller owner;
  private boolean suspended;
  private int turnsWaited;

  static CallingThreadGate current() {
    CallingThreadGate gate = CALLER.get().innermost;
    if (gate == null) {
      throw new IllegalStateException(
          "The CallingThreadDispatcher is running no island or actor on this thread");
    }
    return gate;
  }

  @Override
  public void pass(Runnable entry) {
    visit(entry);
  }

  @Override
  public void resume() {
    visit(null);
  }

  @Override
  public void suspend() {
    synchronized (LOCK) {
      suspended = true;
      LOCK.notifyAll();
    }
  }

  @Override
  public boolean isSuspended() {
    synchronized (LOCK) {
      return suspended;
    }
  }

  /** Only an entry dispatches, so this is the owner. */
  @Override
  public void dispatch(Runnable turn) {
    turn.run();
  }

  /** Going back to the owner's loop keeps the stack flat, and lets queued entries in. */
  @Override
  public boolean requeue(Runnable turn) {
    synchronized (LOCK) {
      work.add(turn);
      if (!waiting.isEmpty() && ++turnsWaited >= LONGEST_WAIT_IN_TURNS) {
        List.copyOf(waiting).forEach(this::admit);
        turnsWaited = 0;
        LOCK.notifyAll();
      }
    }
    return true;
  }

  /** The shortest turns, so that a suspension takes hold at once. */
  @Override
  public int throughput() {
    return 1;
  }

  private void visit(@Nullable Runnable entry) {
    Caller caller = CALLER.get();
    if (!enter(caller, entry)) {
      return;
    }
    CallingThreadGate outer = caller.innermost;
    caller.innermost = this;
    try {
      for (Runnable next = nextOrLeave(); next != null; next = nextOrLeave()) {
        next.run();
      }
    } catch (Throwable failure) {
      leave();
      throw failure;
    } finally {
      caller.innermost = outer;
    }
  }

  /** Leaves the caller's wish with this gate, and says whether the caller has become the owner. */
  private boolean enter(Caller caller, @Nullable Runnable entry) {
    synchronized (LOCK) {
      caller.entry = entry;
      caller.awaited = this;
      waiting.add(caller);
      try {
        while (caller.awaited != null && mustWait(caller)) {
          LOCK.wait();
        }
      } catch (InterruptedException interrupt) {
        Thread.currentThread().interrupt();
      }
      if (caller.awaited == null) {
        return false;
      }
      admit(caller);
      if (owner != null || suspended) {
        return false;
      }
      owner = caller;
      turnsWaited = 0;
      return true;
    }
  }

  private boolean mustWait(Caller caller) {
    if (owner == null || (suspended && caller.entry != null)) {
      return false;
    }
    Caller blocker = owner;
    while (blocker != null && blocker != caller) {
      blocker = blocker.awaited == null ? null : blocker.awaited.owner;
    }
    return blocker == null;
  }

  private void admit(Caller caller) {
    if (caller.entry == null) {
      suspended = false;
    } else {
      work.add(caller.entry);
    }
    caller.entry = null;
    caller.awaited = null;
    waiting.remove(caller);
  }

  private @Nullable Runnable nextOrLeave() {
    synchronized (LOCK) {
      Runnable next = suspended ? null : work.poll();
      if (next == null) {
        leave();
      }
      return next;
    }
  }

  private void leave() {
    synchronized (LOCK) {
      owner = null;
      if (!waiting.isEmpty()) {
        LOCK.notifyAll();
      }
    }
  }
}
