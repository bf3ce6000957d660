package dev.weir.internal.util;

import java.io.InterruptedIOException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileLockInterruptionException;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * One piece of work on a borrowed thread, which any thread may interrupt. The lock keeps the
 * interrupt from reaching what that thread does before or afterwards.
 */
public final class Interruptible {
  /** Causes may form a cycle. */
  private static final int DEEPEST_CAUSE = 16;

  private @Nullable Thread thread;
  private boolean wanted;
  private boolean delivered;

  /** Whether {@code failure} is how code usually reacts to an interrupt or a cancelled future. */
  public static boolean isReaction(Throwable failure) {
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < DEEPEST_CAUSE; depth++, cause = cause.getCause()) {
      if (cause instanceof InterruptedException
          || cause instanceof CancellationException
          || cause instanceof ClosedByInterruptException
          || cause instanceof FileLockInterruptionException
          || (cause instanceof InterruptedIOException && !(cause instanceof SocketTimeoutException))
          // What a socket throws on a virtual thread.
          || (cause instanceof SocketException
              && "Closed by interrupt".equals(cause.getMessage()))) {
        return true;
      }
    }
    return false;
  }

  /** The calling thread begins the work. False if the interrupt came first. */
  public synchronized boolean enter() {
    thread = Thread.currentThread();
    return !wanted;
  }

  /** The work is over. */
  public synchronized void exit() {
    thread = null;
    clear();
  }

  /** Takes back an interrupt that the work has not noticed. Only its thread may call. */
  public synchronized void clear() {
    if (delivered) {
      delivered = false;
      Thread.interrupted();
    }
  }

  /** A caller on the work's own thread runs inside it, as in a simulation: that is not blocked. */
  public synchronized void interrupt() {
    wanted = true;
    if (thread != null && thread != Thread.currentThread()) {
      delivered = true;
      thread.interrupt();
    }
  }
}
