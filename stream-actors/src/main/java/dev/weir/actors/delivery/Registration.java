package dev.weir.actors.delivery;

import dev.weir.actors.ActorContext;
import dev.weir.actors.TimerScheduler;
import dev.weir.actors.internal.Refs;
import dev.weir.runtime.ActorRef;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A consumer controller's request to a producer controller, repeated until that answers. Only the
 * consumer controller may call. It is also the message of its own timer.
 */
final class Registration {
  private final ActorContext<Object> context;
  private final TimerScheduler<Object> timers;
  private final ConsumerController.Settings settings;
  private @Nullable ActorRef<Object> target;

  /** The producer controller that answered for the target, which may be a relay. */
  private @Nullable ActorRef<?> behindTarget;

  private Duration interval = Duration.ZERO;

  Registration(
      ActorContext<Object> context,
      TimerScheduler<Object> timers,
      ConsumerController.Settings settings) {
    this.context = context;
    this.timers = timers;
    this.settings = settings;
  }

  void begin(ActorRef<Object> producer) {
    if (!producer.equals(target)) {
      behindTarget = null;
    }
    target = producer;
    interval = Duration.ZERO;
    if (!Refs.isRemote(
        producer)) { // The request must outlast a partition, which looks like an end.
      context.watch(producer);
    }
    repeat();
  }

  void repeat() {
    if (target != null) {
      target.tell(new ProducerController.RegisterConsumer<Object>(context.getSelf().narrow()));
      interval = settings.resendIntervalAfter(interval);
      timers.startSingleTimer(this, interval);
    }
  }

  /** A relay need not show in the offer, so one that opens a session counts as the answer too. */
  void onOffer(ActorRef<?> producer, ActorRef<?> relay, boolean opensSession) {
    boolean known =
        producer.equals(target) || relay.equals(target) || producer.equals(behindTarget);
    if (known || (opensSession && timers.isTimerActive(this))) {
      behindTarget = producer;
      timers.cancel(this);
    }
  }

  /** The producer controller has been restarted. */
  void onForgottenBy(ActorRef<Object> producer) {
    if (target != null && (producer.equals(target) || producer.equals(behindTarget))) {
      begin(target);
    }
  }

  void onTerminated(ActorRef<?> actor) {
    if (actor.equals(target)) {
      if (!Refs.isRemote(actor)) {
        target = null;
        timers.cancel(this);
      }
    } else if (target != null && actor.equals(behindTarget)) {
      begin(target); // The relay lives, and may lead to a successor.
    }
  }
}
