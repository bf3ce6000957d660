package dev.weir.internal.operators.io;

import dev.weir.function.Creator;
import dev.weir.function.Procedure;
import dev.weir.internal.island.EndListener;
import dev.weir.internal.island.Run;
import dev.weir.internal.util.Log;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.Dispatcher;
import dev.weir.runtime.Scheduler;
import java.io.Closeable;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Makes the calls of a step that blocks its own island, and breaks off one that outlasts the
 * stream. A blocked island reads no mail, so this hears of the end as an {@link EndListener}.
 *
 * <p>A call first gets time to return by itself: an interrupt closes any channel that it happens to
 * be using, which others may share. Then a rescuer interrupts it, closes its stream, and stops the
 * island in its place. A call that not even this ends is left behind on its thread.
 *
 * <p>A call sets {@code current} and then reads {@code ending}; the listener does the reverse. Both
 * are volatile, so one of them sets a timer. The island belongs to whoever swaps the call out of
 * {@code current}, and a caller that loses waits until the rescuer has done with it.
 */
final class BlockingCalls implements EndListener {
  /** What the rescuer does to the step's state, in this order. */
  interface Owner {
    /** The stream, which the owner will not close any more. */
    @Nullable Closeable surrenderStream();

    void stop(Throwable cause, @Nullable Throwable closeFailure);
  }

  /** The island has been stopped during the call, which has nothing left to do but unwind. */
  static final class BrokenOff extends Exception {
    private static final long serialVersionUID = 1;

    BrokenOff() {
      super("The call was broken off, because its stream had ended");
    }
  }

  private static final long MILLIS_TO_UNBLOCK = 500;

  private final Run run;
  private final Scheduler scheduler;
  private final Duration patience;
  private final Owner owner;
  private final AtomicReference<@Nullable Call> current = new AtomicReference<>();
  private volatile @Nullable Throwable ending;

  // For the rescue, of which there is one at most.
  private final CountDownLatch returnedAndClosed = new CountDownLatch(2);
  private final CompletableFuture<Boolean> rescued = new CompletableFuture<>();
  private volatile @Nullable Throwable closeFailure;

  private static final class Call {
    final Thread thread = Thread.currentThread();

    /** One that is set too late to be cancelled finds the call over. */
    volatile @Nullable Cancellable timer;

    private boolean returned;

    synchronized void interrupt() {
      if (!returned) {
        thread.interrupt();
        NamedPipes.release(thread);
      }
    }

    /** Keeps the interrupt from the thread's next task. */
    synchronized void endInterrupt() {
      returned = true;
      Thread.interrupted();
    }
  }

  /** {@code patience} is how long a call may last once the stream has ended. */
  BlockingCalls(Run run, Scheduler scheduler, Duration patience, Owner owner) {
    this.run = run;
    this.scheduler = scheduler;
    this.patience = patience;
    this.owner = owner;
  }

  /** Only a turn may call. {@code dispose} gets the result of a call that was broken off. */
  <R> R make(Creator<? extends R> blocking, Procedure<? super R> dispose) throws Exception {
    Call call = new Call();
    current.set(call);
    R result = null;
    try {
      watch(call);
      result = blocking.create();
      return result;
    } finally {
      leave(call, result, dispose);
    }
  }

  private <R> void leave(Call call, @Nullable R result, Procedure<? super R> dispose)
      throws BrokenOff {
    if (current.compareAndSet(call, null)) {
      Cancellable timer = call.timer;
      if (timer != null) {
        timer.cancel();
      }
      return;
    }
    call.endInterrupt();
    try {
      if (result != null) {
        dispose.apply(result);
      }
    } catch (Throwable failure) {
      run.failures.unseen("Cleaning up after a call that was broken off failed", failure);
    } finally {
      returnedAndClosed.countDown();
      rescued.join();
    }
    throw new BrokenOff();
  }

  @Override
  public void onEnd(Throwable cause) {
    synchronized (this) {
      if (ending != null) {
        return;
      }
      ending = cause;
    }
    Call call = current.get();
    if (call != null) {
      watch(call);
    }
  }

  private void watch(Call call) {
    Throwable cause = ending;
    if (cause == null) {
      return;
    }
    try {
      call.timer = scheduler.scheduleOnce(patience, () -> aside(() -> rescue(call, cause)));
    } catch (RuntimeException refusal) {
      Log.debug("The scheduler refused a timer, so a blocked call is not broken off", refusal);
    }
  }

  /** Not on the materializer's dispatcher, whose only thread may be the one that is blocked. */
  private static void aside(Runnable task) {
    Dispatcher.blocking().onPlatformThreads().dispatch(task);
  }

  private void rescue(Call call, Throwable cause) {
    if (!current.compareAndSet(call, null)) {
      return;
    }
    try {
      Closeable stream = owner.surrenderStream();
      // Either may block for as long as the call does.
      aside(call::interrupt);
      aside(() -> close(stream));
      if (!returnedAndClosed.await(MILLIS_TO_UNBLOCK, TimeUnit.MILLISECONDS)) {
        Log.at(System.Logger.Level.DEBUG, "A blocked call is left behind on " + call.thread);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    } finally {
      try {
        run.inContext(() -> owner.stop(cause, closeFailure));
      } finally {
        rescued.complete(true);
      }
    }
  }

  private void close(@Nullable Closeable stream) {
    try {
      if (stream != null) {
        stream.close();
      }
    } catch (Throwable failure) {
      closeFailure = failure;
    } finally {
      returnedAndClosed.countDown();
    }
  }
}
