package dev.weir.net;

import io.netty.channel.EventLoop;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Runs an action each time that nothing has happened for a while. For the event loop only. */
final class IdleTimer implements Runnable {
  private final EventLoop loop;
  private final long timeoutNanos;
  private final LongSupplier lastActivity;
  private final Runnable onIdle;
  private Future<?> next;

  IdleTimer(EventLoop loop, long timeoutNanos, LongSupplier lastActivity, Runnable onIdle) {
    this.loop = loop;
    this.timeoutNanos = timeoutNanos;
    this.lastActivity = lastActivity;
    this.onIdle = onIdle;
    next = loop.schedule(this, timeoutNanos, TimeUnit.NANOSECONDS);
  }

  @Override
  public void run() {
    long left = timeoutNanos - (System.nanoTime() - lastActivity.getAsLong());
    next = loop.schedule(this, left > 0 ? left : timeoutNanos, TimeUnit.NANOSECONDS);
    if (left <= 0) {
      onIdle.run();
    }
  }

  void cancel() {
    next.cancel(false);
  }
}
