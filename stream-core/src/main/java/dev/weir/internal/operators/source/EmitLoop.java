package dev.weir.internal.operators.source;

import dev.weir.Emitter;
import dev.weir.function.Procedure;
import dev.weir.graph.Attributes;
import dev.weir.internal.island.Island;
import dev.weir.internal.island.Waker;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Interruptible;
import dev.weir.runtime.Dispatcher;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A user's loop on a thread that may block, and the bounded buffer between it and its step. One
 * lock guards the state; the step is woken, and hooks run, outside it.
 *
 * <p>A simulation has one thread, which cannot wait in the middle of a loop. There the loop gets a
 * real thread, and the two take turns: a task of the simulation lets the loop run, and waits until
 * it has paused or returned. So a run can still be replayed.
 */
final class EmitLoop<T> implements Emitter<T> {
  private final Island island;
  private final Waker step;
  private final Attributes hooks;
  private final boolean simulated;
  private final Interruptible work = new Interruptible();
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition changed = lock.newCondition();
  private final Queue<T> buffer = new ArrayDeque<>();
  final int capacity;

  private volatile @Nullable Thread thread;

  /** Whether the loop waits for room, and whether a task is on its way to let it go on. */
  private boolean paused;

  private boolean resuming;
  private boolean stepAsleep;
  private boolean refusing;
  private boolean returned;

  EmitLoop(Island island, Waker step, Attributes hooks, int capacity) {
    this.island = island;
    this.step = step;
    this.hooks = hooks;
    this.capacity = capacity;
    simulated = island.engine.isSimulated();
  }

  // For the step

  /** {@code onReturn} gets what the loop threw, or null, on the island. Throws a refusal. */
  void start(Procedure<? super Emitter<T>> loop, Consumer<@Nullable Throwable> onReturn) {
    Runnable whole = () -> island.run.inContext(() -> run(loop, onReturn));
    island
        .engine
        .blockingDispatcher()
        .dispatch(simulated ? () -> takeTurn(() -> Dispatcher.blocking().dispatch(whole)) : whole);
  }

  /** The next element. If there is none, the step is woken when one comes. */
  @Nullable T poll() {
    lock.lock();
    try {
      T element = buffer.poll();
      stepAsleep = element == null;
      if (buffer.size() <= capacity / 2) {
        resume();
      }
      return element;
    } finally {
      lock.unlock();
    }
  }

  int size() {
    lock.lock();
    try {
      return buffer.size();
    } finally {
      lock.unlock();
    }
  }

  /** Ends the loop: it is interrupted, unless it waits in {@link #emit}, which throws. */
  void refuseMore() {
    lock.lock();
    try {
      if (!refusing && !paused) {
        work.interrupt();
      }
      refusing = true;
      resume();
    } finally {
      lock.unlock();
    }
  }

  /** After {@link #refuseMore}. */
  void discardBuffer() {
    List<T> lost;
    lock.lock();
    try {
      lost = new ArrayList<>(buffer);
      buffer.clear();
    } finally {
      lock.unlock();
    }
    hooks.discardAll(lost);
  }

  /** Empty unless the loop is running. Any thread may call. */
  List<StackTraceElement> stack() {
    Thread running = thread;
    return running == null ? List.of() : List.of(running.getStackTrace());
  }

  private void resume() {
    if (paused && !simulated) {
      unpause();
    } else if (paused && !resuming) {
      resuming = true;
      island.engine.blockingDispatcher().dispatch(() -> takeTurn(this::unpause));
    }
  }

  private void unpause() {
    paused = false;
    resuming = false;
    changed.signalAll();
  }

  /** A simulation's task. */
  private void takeTurn(Runnable letLoopRun) {
    lock.lock();
    try {
      letLoopRun.run();
      while (!paused && !returned) {
        changed.awaitUninterruptibly();
      }
    } finally {
      lock.unlock();
    }
  }

  // For the loop

  private void run(Procedure<? super Emitter<T>> loop, Consumer<@Nullable Throwable> onReturn) {
    Throwable failure = null;
    thread = Thread.currentThread();
    try {
      if (work.enter()) {
        loop.apply(this);
      }
    } catch (Throwable thrown) {
      failure = thrown;
    }
    work.exit();
    thread = null;
    Throwable outcome = failure;
    // First, as a simulation must have the mail before it goes on.
    island.post(() -> onReturn.accept(outcome));
    markReturned();
  }

  private void markReturned() {
    lock.lock();
    try {
      returned = true;
      unpause();
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void emit(T element) {
    Arguments.notNull(element, "element");
    boolean wake;
    try {
      wake = add(element);
    } catch (CancellationException refusal) {
      hooks.discard(element);
      throw refusal;
    }
    if (wake) {
      step.wake();
    }
  }

  /** Returns whether the step is to be woken. */
  private boolean add(T element) {
    lock.lock();
    try {
      awaitRoom();
      if (returned) {
        throw new IllegalStateException("emit was called after the loop of emitting had returned");
      }
      if (refusing) {
        if (Thread.currentThread() == thread) {
          work.clear(); // The exception says it, and a finally block may have to block.
        }
        throw new CancellationException("The stream wants no more elements");
      }
      buffer.add(element);
      boolean wake = stepAsleep;
      stepAsleep = false;
      return wake;
    } finally {
      lock.unlock();
    }
  }

  private void awaitRoom() {
    try {
      while (buffer.size() >= capacity && !refusing && !returned) {
        paused = true;
        if (simulated) {
          changed.signalAll();
        }
        while (paused) {
          changed.await();
        }
      }
    } catch (InterruptedException interrupt) {
      unpause();
      if (!refusing) {
        Thread.currentThread().interrupt();
        CancellationException refusal = new CancellationException("Interrupted in emit");
        refusal.initCause(interrupt);
        throw refusal;
      }
    }
  }
}
