package dev.weir.kafka;

import dev.weir.graph.Attributes;
import dev.weir.kafka.ConsumerControl.Phase;
import dev.weir.stage.Materializer;
import java.util.List;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Owns one client, which is not thread-safe, from its creation to its close. It polls whatever the
 * stream does, so that the consumer stays in its group, and it outlives the source stage for as
 * long as offsets are expected. It holds one thread of the blocking dispatcher.
 */
final class PollLoop<K, V> {
  private final KafkaConsumer<K, V> client;
  private final Ledger.Context context;
  private final Delivery<K, V> delivery;
  private final ConsumerControl control;
  private final Materializer materializer;
  private final Ledger ledger;
  private final Assignment<K, V> assignment;
  private final FlowControl<K, V> flow;

  private @Nullable Throwable failure;
  private @Nullable Long lingerEndsAt;

  private PollLoop(
      Intake<K, V, ?> intake,
      Attributes attributes,
      Delivery<K, V> delivery,
      ConsumerControl control,
      Materializer materializer) {
    this.delivery = delivery;
    this.control = control;
    this.materializer = materializer;
    client = intake.settings().createBoundedConsumer();
    context =
        new Ledger.Context(
            client, intake.settings(), intake.subscription(), control, materializer.scheduler());
    ledger = intake.newLedger().apply(context);
    assignment = new Assignment<>(context, delivery, ledger);
    flow = new FlowControl<>(client, context, assignment, delivery, attributes);
  }

  static <K, V> void start(
      Intake<K, V, ?> intake,
      Attributes attributes,
      Delivery<K, V> delivery,
      ConsumerControl control,
      Materializer materializer) {
    Runnable life =
        () -> {
          PollLoop<K, V> loop;
          try {
            loop = new PollLoop<>(intake, attributes, delivery, control, materializer);
          } catch (Throwable noClient) {
            delivery.fail(noClient);
            control.awaitSourceStop();
            finish(intake.subscription(), control, noClient);
            return;
          }
          finish(intake.subscription(), control, loop.run());
        };
    materializer.blockingDispatcher().onPlatformThreads().dispatch(life);
    control.onStarted();
  }

  /** Returns what went wrong with this consumer, if anything did. */
  private @Nullable Throwable run() {
    try {
      Availability availability = new Availability(context);
      context.subscription().action.apply(client, assignment);
      while (!mayClose()) {
        step();
        if (control.phase() == Phase.RUNNING) {
          assignment.findStartPositions();
          availability.check(flow);
        }
      }
    } catch (Throwable thrown) {
      failure = thrown;
      delivery.fail(thrown);
      outlastSource();
    }
    return ledger.close(close());
  }

  private void step() {
    control.answerMetrics(client);
    ledger.tick();
    flow.poll();
  }

  private boolean mayClose() {
    Phase phase = control.phase();
    if (phase == Phase.RUNNING) {
      return false;
    }
    assignment.seal(control.sourceFailure());
    if (phase == Phase.CLOSING || materializer.isShutdown()) {
      return true;
    }
    if (phase == Phase.DRAINING) {
      return ledger.isFinished(false);
    }
    long now = context.clock().nanoTime();
    if (lingerEndsAt == null) {
      lingerEndsAt = now + context.settings().stopTimeout.toNanos();
    }
    return ledger.isFinished(true) || now - lingerEndsAt >= 0;
  }

  /**
   * Waits for a failed source to emit what it has and stop, so that the last commit covers that. A
   * slow stream may take long, so the consumer commits and stays in its group for as long as it
   * can.
   */
  private void outlastSource() {
    flow.stopFetching();
    try {
      while (control.phase() == Phase.RUNNING) {
        step();
      }
    } catch (Throwable again) {
      // The client is beyond use. The source tells the first failure, and the close any other.
    }
    control.awaitSourceStop();
  }

  private @Nullable Throwable close() {
    Throwable first = null;
    for (Runnable step :
        List.<Runnable>of(this::commitLast, assignment::freeze, this::closeClient)) {
      try {
        step.run();
      } catch (Throwable thrown) {
        first = first == null ? thrown : first;
      }
    }
    return first == null ? failure : first;
  }

  private void commitLast() {
    assignment.seal(control.sourceFailure());
    ledger.commitLast(
        () -> {
          if (materializer.isShutdown()) {
            control.shutdown();
          }
          flow.poll();
        });
  }

  private void closeClient() {
    client.close(CloseOptions.timeout(context.settings().closeTimeout));
  }

  private static void finish(
      Subscription subscription, ConsumerControl control, @Nullable Throwable outcome) {
    Throwable unseen = outcome == control.sourceFailure() ? null : outcome;
    if (unseen != null) {
      Log.warn("The consumer of " + subscription + " did not end cleanly", unseen);
    }
    control.onClosed(unseen);
  }
}
