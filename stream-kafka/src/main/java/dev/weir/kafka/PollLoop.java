package dev.weir.kafka;

import dev.weir.graph.Attributes;
import dev.weir.kafka.ConsumerControl.Phase;
import dev.weir.runtime.Scheduler;
import dev.weir.stage.Materializer;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.jspecify.annotations.Nullable;

/**
 * Owns one client, which is not thread-safe, from its creation to its close. It polls whatever the
 * stream does, so that the consumer stays in its group, and it outlives the source stage for as
 * long as offsets are expected. It holds one thread of the blocking dispatcher.
 */
final class PollLoop<K, V> {
  private static final long MILLISECOND = 1_000_000;

  private final ConsumerSettings<K, V> settings;
  private final Subscription subscription;
  private final Attributes attributes;
  private final Delivery<K, V> delivery;
  private final ConsumerControl control;
  private final Materializer materializer;
  private final Scheduler clock;
  private final Commits commits;
  private final long pollInterval;

  private @Nullable Throwable failure;
  private @Nullable Long lingerEndsAt;
  private long patience = MILLISECOND;

  PollLoop(
      Intake<K, V, ?> intake,
      Attributes attributes,
      Delivery<K, V> delivery,
      ConsumerControl control,
      Materializer materializer) {
    this.settings = intake.settings();
    this.subscription = intake.subscription();
    this.attributes = attributes;
    this.delivery = delivery;
    this.control = control;
    this.materializer = materializer;
    this.clock = materializer.scheduler();
    this.commits = new Commits(settings, clock, control);
    this.pollInterval = settings.pollInterval.toNanos();
  }

  void start() {
    materializer.blockingDispatcher().dispatch(this::run);
    control.onStarted();
  }

  private void run() {
    KafkaConsumer<K, V> client;
    try {
      client = settings.createKafkaConsumer();
    } catch (Throwable thrown) {
      fail(thrown);
      control.awaitSourceStop();
      finish(List.of(), thrown);
      return;
    }
    Assignment<K, V> assignment =
        new Assignment<>(client, settings, delivery, commits, control.alarm, clock);
    try {
      subscription.action.apply(client, assignment);
      while (!mayClose(assignment)) {
        step(client, assignment);
      }
    } catch (Throwable thrown) {
      fail(thrown);
      outlastSource(client, assignment);
    }
    finish(assignment.claims(), close(client, assignment));
  }

  private void step(KafkaConsumer<K, V> client, Assignment<K, V> assignment) {
    control.answerMetrics(client);
    commits.tick(client, assignment.claims());
    poll(client, assignment);
  }

  private void poll(KafkaConsumer<K, V> client, Assignment<K, V> assignment) {
    if (assignment.isFull()) {
      // A pause stops the client's read-ahead, so a stream that lags only briefly is waited for.
      control.alarm.await(pollInterval);
    }
    // Nothing ends a poll early, so it is short while a paused partition may soon have room again.
    long timeout =
        switch (assignment.applyBackpressure()) {
          case ALL -> pollInterval;
          case SOME -> patience;
          case NONE -> 0;
        };
    ConsumerRecords<K, V> polled = client.poll(Duration.ofNanos(timeout));
    patience = polled.isEmpty() ? Math.min(patience + MILLISECOND, pollInterval) : MILLISECOND;
    assignment.deliver(polled, attributes);
  }

  private boolean mayClose(Assignment<K, V> assignment) {
    Phase phase = control.phase();
    if (phase == Phase.RUNNING) {
      return false;
    }
    assignment.seal(control.sourceFailure());
    if (phase == Phase.CLOSING || materializer.isShutdown()) {
      return true;
    }
    if (phase == Phase.DRAINING) {
      return assignment.claims().stream().allMatch(Claim::isAllDone);
    }
    if (lingerEndsAt == null) {
      lingerEndsAt = clock.nanoTime() + settings.stopTimeout.toNanos();
    }
    return assignment.claims().stream().allMatch(Claim::isSettled)
        || clock.nanoTime() - lingerEndsAt >= 0;
  }

  private void fail(Throwable thrown) {
    failure = thrown;
    delivery.fail(thrown);
  }

  /**
   * Waits for a failed source to emit what it has and stop, so that the last commit covers that. A
   * slow stream may take long, so the consumer commits and stays in its group for as long as it
   * can.
   */
  private void outlastSource(KafkaConsumer<K, V> client, Assignment<K, V> assignment) {
    assignment.stopFetching();
    try {
      while (control.phase() == Phase.RUNNING) {
        step(client, assignment);
      }
    } catch (Throwable again) {
      // The client is beyond use. The source tells the first failure, and the close any other.
    }
    control.awaitSourceStop();
  }

  /** Returns what went wrong with this consumer, if anything did. */
  private @Nullable Throwable close(KafkaConsumer<K, V> client, Assignment<K, V> assignment) {
    Throwable closeFailure = null;
    try {
      assignment.seal(control.sourceFailure());
      commitLast(client, assignment);
    } catch (Throwable thrown) {
      closeFailure = thrown;
    }
    try {
      assignment.freeze();
      client.close(CloseOptions.timeout(settings.closeTimeout));
    } catch (Throwable thrown) {
      closeFailure = closeFailure == null ? thrown : closeFailure;
    }
    return closeFailure == null ? failure : closeFailure;
  }

  private void commitLast(KafkaConsumer<K, V> client, Assignment<K, V> assignment) {
    long deadline = clock.nanoTime() + settings.closeTimeout.toNanos();
    long left = settings.closeTimeout.toNanos();
    while (true) {
      try {
        commits.commitNow(client, assignment.claims(), Duration.ofNanos(left));
        return;
      } catch (RebalanceInProgressException rebalancing) {
        poll(client, assignment); // Only polling gets the rebalance over with.
        left = deadline - clock.nanoTime();
        if (left <= 0) {
          throw rebalancing;
        }
      }
    }
  }

  private void finish(Collection<Claim> claims, @Nullable Throwable outcome) {
    Throwable unseen = outcome == control.sourceFailure() ? null : outcome;
    if (unseen != null) {
      Log.warn("The consumer of " + subscription + " did not end cleanly", unseen);
    }
    commits.close(claims, outcome);
    claims.forEach(Claim::release);
    control.onClosed(unseen);
  }
}
