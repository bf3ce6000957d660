package dev.weir.actors;

import dev.weir.runtime.Cancellable;
import dev.weir.runtime.Scheduler;
import java.time.Duration;

/**
 * Sends an actor a message whenever it has had none for a while. A message only notes the time; a
 * timer that fires too early is set again for the rest. Only the actor's turn may call.
 */
final class ReceiveTimeout<T> extends Mail {
  private final ActorCell<T> cell;
  private final Scheduler clock;
  private final long timeout;
  private final T message;
  private long quietSince;
  private Cancellable timer;

  ReceiveTimeout(ActorCell<T> cell, Duration timeout, T message) {
    this.cell = cell;
    this.clock = cell.system.scheduler();
    this.timeout = timeout.toNanos();
    this.message = message;
    this.quietSince = clock.nanoTime();
    this.timer = clock.scheduleOnce(timeout, () -> cell.send(this));
  }

  void onMessage() {
    quietSince = clock.nanoTime();
  }

  void cancel() {
    timer.cancel();
  }

  @Override
  void open() throws Exception {
    if (cell.receiveTimeout == this) {
      long left = timeout - (clock.nanoTime() - quietSince);
      timer =
          clock.scheduleOnce(Duration.ofNanos(left > 0 ? left : timeout), () -> cell.send(this));
      if (left <= 0) {
        cell.receiveBare(message);
      }
    }
  }
}
