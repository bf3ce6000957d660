package dev.weir.actors.delivery;

import dev.weir.actors.ActorContext;
import dev.weir.actors.TimerScheduler;
import dev.weir.actors.delivery.ConsumerController.Delivery;
import dev.weir.runtime.Scheduler;
import java.lang.System.Logger.Level;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Notices a delivery that stays unconfirmed. One timer serves any number of deliveries: when it
 * fires early for the one in hand, it is set again for the rest of the time. Only the consumer
 * controller may call. It is also the message of that timer.
 */
final class StallWatch {
  private static final Duration WARN_AFTER = Duration.ofSeconds(30);

  private final ActorContext<Object> context;
  private final TimerScheduler<Object> timers;
  private final Scheduler clock;
  private final Duration patience;
  private final boolean redelivers;
  private boolean timerRuns;
  private long deliveredAt;
  private long timeouts;

  StallWatch(
      ActorContext<Object> context, TimerScheduler<Object> timers, @Nullable Duration timeout) {
    this.context = context;
    this.timers = timers;
    this.clock = context.getSystem().scheduler();
    this.patience = timeout == null ? WARN_AFTER : timeout;
    this.redelivers = timeout != null;
  }

  /** For a new message or a new consumer. */
  void onDelivery() {
    deliveredAt = clock.nanoTime();
    timeouts = 0;
    if (!timerRuns) {
      startTimer(patience);
    }
  }

  /** True if the delivery is to be repeated. */
  boolean onTimer(@Nullable Delivery<?> inHand) {
    timerRuns = false;
    if (inHand == null) {
      return false;
    }
    long left = patience.toNanos() - (clock.nanoTime() - deliveredAt);
    if (left > 0) {
      startTimer(Duration.ofNanos(left));
      return false;
    }
    if (Long.bitCount(++timeouts) == 1) { // Ever more rarely, so that a stall cannot flood the log.
      String text =
          "The consumer of %s has not confirmed message %d of producer '%s' for %s; %s"
              .formatted(
                  context.getSelf(),
                  inHand.seqNr(),
                  inHand.producerId(),
                  patience.multipliedBy(timeouts),
                  redelivers ? "it is delivered again" : "nothing more is delivered until it does");
      context.getLog().log(Level.WARNING, text);
    }
    deliveredAt = clock.nanoTime();
    startTimer(patience);
    return redelivers;
  }

  private void startTimer(Duration delay) {
    timerRuns = true;
    timers.startSingleTimer(this, delay);
  }
}
