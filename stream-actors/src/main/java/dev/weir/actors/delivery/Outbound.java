package dev.weir.actors.delivery;

import dev.weir.actors.TimerScheduler;
import dev.weir.runtime.ActorRef;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The producer's end of a session. Only the producer controller may call. It is also the message of
 * its own timer, which runs only while an answer is due.
 */
final class Outbound<A> {
  final ActorRef<ConsumerController.Command<A>> consumer;
  final Wire.Session session;
  private final TimerScheduler<Object> timers;
  private final Duration greetingInterval;

  /** Without resending, only those whose producer waits for an answer. */
  private final Deque<Wire.Sequenced<A>> unconfirmed = new ArrayDeque<>();

  /** Null until the consumer has answered. */
  private ConsumerController.@Nullable Settings settings;

  /** Until the consumer answers: at the start, and after it has been out of reach. */
  private boolean greeting = true;

  private long sent;
  private long settled;
  private long limit;
  private Duration interval;
  private boolean timerRuns;
  private long settledAtTimerStart;

  Outbound(
      ActorRef<ConsumerController.Command<A>> consumer,
      Wire.Session session,
      TimerScheduler<Object> timers,
      Duration greetingInterval) {
    this.consumer = consumer;
    this.session = session;
    this.timers = timers;
    this.greetingInterval = greetingInterval;
    this.interval = greetingInterval;
  }

  long room() {
    return limit - sent;
  }

  long load() {
    return sent - settled;
  }

  boolean resends() {
    return settings == null || session.resendsTo(settings);
  }

  void offer() {
    consumer.tell(
        new Wire.Offer<>(session, (resends() ? settled : sent) + 1, sent), session.producer());
    startTimer();
  }

  void send(Parcel<A> parcel) {
    boolean awaited = parcel.replyTo() != null;
    boolean kept = awaited || resends();
    Wire.Sequenced<A> message = new Wire.Sequenced<>(session.id(), ++sent, parcel, kept, awaited);
    if (kept) {
      unconfirmed.addLast(message);
    }
    consumer.tell(message);
    if (!timerRuns) {
      startTimer();
    }
  }

  boolean isGreeting() {
    return greeting;
  }

  /** Sends nothing new until the consumer answers again. The positions stay, so nothing doubles. */
  void suspend() {
    greeting = true;
    limit = sent;
    interval = greetingInterval;
    startTimer();
  }

  /** Afterwards {@link #pollSettled} gives what need not be kept any longer. */
  void onRequest(Wire.Request<?> request) {
    boolean progress = greeting || request.settled() > settled;
    greeting = false;
    if (progress || request.settled() == settled) {
      settings = request.settings(); // Behind a relay, another consumer may have taken the session.
    }
    if (progress) {
      settled = Math.max(settled, request.settled());
      if (!interval.equals(request.settings().resendIntervalMin())) {
        interval = request.settings().resendIntervalMin();
        startTimer();
      }
    }
    limit = Math.max(limit, request.settled() + request.settings().flowControlWindow());
    if (request.missingFrom() <= request.missingTo()) {
      for (Wire.Sequenced<A> message : unconfirmed) {
        if (message.position() >= request.missingFrom()
            && message.position() <= request.missingTo()) {
          consumer.tell(message);
        }
      }
    }
  }

  @Nullable Parcel<A> pollSettled() {
    Wire.Sequenced<A> oldest = unconfirmed.peekFirst();
    return oldest == null || oldest.position() > settled
        ? null
        : unconfirmed.removeFirst().parcel();
  }

  void onTimer() {
    timerRuns = false;
    if (greeting || settings == null) {
      offer();
    } else if (settled < sent && settled == settledAtTimerStart) {
      interval = settings.resendIntervalAfter(interval);
      offer();
    } else if (settled < sent) {
      startTimer();
    }
  }

  private void startTimer() {
    timerRuns = true;
    settledAtTimerStart = settled;
    timers.startSingleTimer(this, interval);
  }

  /** Oldest first. */
  List<Parcel<A>> unconfirmed() {
    return unconfirmed.stream().map(Wire.Sequenced::parcel).toList();
  }

  void close() {
    consumer.tell(new Wire.Close<>(session.id()));
  }
}
