package dev.weir.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Notices a topic that does not exist and brokers that do not answer, for which a producer's client
 * waits without a word to its caller. The stage calls, except for {@link #lookUp}.
 */
final class ProducerAvailability {
  static final Duration CHECK_INTERVAL = Duration.ofSeconds(1);

  private static final int FIRST_SILENT_CHECKS = 3;
  private static final int SILENT_CHECKS = 6;
  private static final int MOST_TOPICS = 10_000;

  private final ProducerSettings<?, ?> settings;
  private final boolean looksUp;
  private final Set<String> known = ConcurrentHashMap.newKeySet();
  private final Answers answers = new Answers();
  private volatile @Nullable String awaitedTopic;
  private @Nullable String awaitedAtLastCheck;
  private long silentChecks;
  private @Nullable String missing;

  ProducerAvailability(ProducerSettings<?, ?> settings) {
    this.settings = settings;
    // An interceptor may send a record to another topic, and a shared client may have one.
    this.looksUp =
        settings.shared == null
            && settings.getProperty(ProducerConfig.INTERCEPTOR_CLASSES_CONFIG).isEmpty();
  }

  /** Whether sending these could block the stage until a topic has been found. */
  boolean needsLookUp(List<? extends ProducerRecord<?, ?>> records) {
    for (int i = 0; looksUp && i < records.size(); i++) {
      if (!known.contains(records.get(i).topic())) {
        return true;
      }
    }
    return false;
  }

  /** Blocks and throws as a send would, so it runs beside the stage. One call at a time. */
  void lookUp(
      org.apache.kafka.clients.producer.Producer<?, ?> client,
      List<? extends ProducerRecord<?, ?>> records) {
    if (known.size() >= MOST_TOPICS) {
      known.clear();
    }
    try {
      for (ProducerRecord<?, ?> record : records) {
        if (!known.contains(record.topic())) {
          awaitedTopic = record.topic();
          client.partitionsFor(record.topic());
          known.add(record.topic());
        }
      }
    } finally {
      awaitedTopic = null;
    }
  }

  /**
   * To be called at each {@link #CHECK_INTERVAL} while the stage waits for Kafka, and once after.
   */
  void check(org.apache.kafka.clients.producer.Producer<?, ?> client, boolean waits) {
    String topic = awaitedTopic;
    if (answers.haveCome(client.metrics()) || !waits) {
      silentChecks = 0;
      boolean absent = topic != null && topic.equals(awaitedAtLastCheck);
      update(absent ? "topic '" + topic + "', which does not exist" : null);
    } else if (++silentChecks >= mostSilentChecks()) {
      String key = ProducerConfig.BOOTSTRAP_SERVERS_CONFIG;
      update(Answers.unreachable(settings.getProperty(key).orElseThrow()));
    }
    awaitedAtLastCheck = topic;
  }

  /** A client that lingers has asked nothing. */
  private long mostSilentChecks() {
    String linger = settings.getProperty(ProducerConfig.LINGER_MS_CONFIG).orElse("0");
    return (answers.haveEverCome() ? SILENT_CHECKS : FIRST_SILENT_CHECKS)
        + Long.parseLong(linger.trim()) / CHECK_INTERVAL.toMillis();
  }

  private void update(@Nullable String found) {
    if (found != null && !found.equals(missing)) {
      Log.warn("A producer waits for " + found, null);
    } else if (found == null && missing != null) {
      Log.info("A producer no longer waits for " + missing);
    }
    missing = found;
  }

  /** What is missing, in words, or else {@code usual}. */
  String missingOr(String usual) {
    return Objects.requireNonNullElse(missing, usual);
  }
}
