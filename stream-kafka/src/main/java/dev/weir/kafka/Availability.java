package dev.weir.kafka;

import dev.weir.runtime.Scheduler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Notices brokers that do not answer and topics that do not exist, for which the client waits
 * without a word to its caller. Only the poll loop calls.
 */
final class Availability {
  private static final long SECOND = 1_000_000_000;
  private static final Duration PROBE_TIMEOUT = Duration.ofSeconds(1);

  private static final long FIRST_SILENCE = 2 * SECOND;

  /** Longer than the default pause between heartbeats, so an idle member is not probed. */
  private static final long USUAL_SILENCE = 6 * SECOND;

  private final KafkaConsumer<?, ?> client;
  private final ConsumerSettings<?, ?> settings;
  private final Subscription subscription;
  private final ConsumerControl control;
  private final Scheduler clock;
  private final Answers answers = new Answers();
  private final long fetchWait;

  private long answeredAt;
  private long checkedAt;
  private long availableAt;
  private @Nullable String missing;

  Availability(Ledger.Context context) {
    client = context.client();
    settings = context.settings();
    subscription = context.subscription();
    control = context.control();
    clock = context.clock();
    String millis = settings.getProperty(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG).orElse("500");
    fetchWait = Duration.ofMillis(Long.parseLong(millis.trim())).toNanos();
    answeredAt = checkedAt = availableAt = clock.nanoTime();
  }

  /** Looks about once a second. Throws when something has been missing for too long. */
  void check(FlowControl<?, ?> flow) {
    if (clock.nanoTime() - checkedAt < SECOND) {
      return;
    }
    // A client whose partitions are all paused may have nothing to ask.
    if (hasBeenAnswered() || (answers.haveEverCome() && flow.isFull())) {
      onAnswered();
    } else if (clock.nanoTime() - answeredAt > longestSilence()) {
      probe();
    }
    checkedAt = clock.nanoTime();
    Duration limit = settings.unavailableTimeout;
    if (missing != null && limit != null && checkedAt - availableAt >= limit.toNanos()) {
      throw new TimeoutException(
          "The consumer waited %s (unavailableTimeout) for %s".formatted(limit, missing));
    }
  }

  private boolean hasBeenAnswered() {
    return answers.haveCome(client.metrics());
  }

  private long longestSilence() {
    return answers.haveEverCome() ? USUAL_SILENCE + fetchWait : FIRST_SILENCE;
  }

  /** A member hears nothing while it waits in a rebalance, so silence alone proves nothing. */
  private void probe() {
    try {
      client.listTopics(PROBE_TIMEOUT);
    } catch (TimeoutException unanswered) {
      // The answer to any other request is as good.
    }
    if (hasBeenAnswered()) {
      onAnswered();
    } else {
      String key = ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG;
      update(Answers.unreachable(settings.getProperty(key).orElseThrow()));
    }
  }

  private void onAnswered() {
    answeredAt = clock.nanoTime();
    update(missingTopics());
  }

  /** The client answers from its own metadata for a topic that exists. */
  private @Nullable String missingTopics() {
    List<String> absent = new ArrayList<>();
    try {
      subscription.fewestPartitions.forEach(
          (topic, needed) -> {
            int count = client.partitionsFor(topic, PROBE_TIMEOUT).size();
            if (count < needed) {
              absent.add(
                  count == 0 ? "topic '" + topic + "'" : "partition " + topic + "-" + (needed - 1));
            }
          });
    } catch (TimeoutException unanswered) {
      return missing;
    }
    absent.sort(null);
    return absent.isEmpty()
        ? null
        : String.join(" and ", absent)
            + (absent.size() == 1 ? ", which does not exist" : ", which do not exist");
  }

  private void update(@Nullable String found) {
    if (found == null) {
      availableAt = clock.nanoTime();
    }
    if (Objects.equals(found, missing)) {
      return;
    }
    if (found == null) {
      Log.info("The consumer of " + subscription + " has all that it waited for");
    } else {
      Log.warn("The consumer of " + subscription + " waits for " + found, null);
    }
    missing = found;
    control.setMissing(found);
  }
}
