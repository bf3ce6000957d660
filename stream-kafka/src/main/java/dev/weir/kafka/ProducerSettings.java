package dev.weir.kafka;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/** How a producer writes. Immutable: each {@code with} method returns a copy. */
public final class ProducerSettings<K, V> {
  private final Serializer<K> keys;
  private final Serializer<V> values;
  private final ClientProperties properties;
  private final @Nullable Integer parallelism;
  final Duration eosCommitInterval;
  final org.apache.kafka.clients.producer.@Nullable Producer<K, V> shared;

  private ProducerSettings(
      Serializer<K> keys,
      Serializer<V> values,
      ClientProperties properties,
      @Nullable Integer parallelism,
      Duration eosCommitInterval,
      org.apache.kafka.clients.producer.@Nullable Producer<K, V> shared) {
    this.keys = keys;
    this.values = values;
    this.properties = properties;
    this.parallelism = parallelism;
    this.eosCommitInterval = eosCommitInterval;
    this.shared = shared;
  }

  /** All runs share the serializers, and neither configure nor close them. */
  public static <K, V> ProducerSettings<K, V> create(
      Serializer<K> keySerializer, Serializer<V> valueSerializer) {
    return new ProducerSettings<>(
        Checks.notNull(keySerializer, "keySerializer"),
        Checks.notNull(valueSerializer, "valueSerializer"),
        ClientProperties.NONE,
        null,
        Duration.ofMillis(100),
        null);
  }

  /** Required, unless a producer is given: {@code host:port} pairs, separated by commas. */
  public ProducerSettings<K, V> withBootstrapServers(String bootstrapServers) {
    return withProperty(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
  }

  /** Sets a property of the client. */
  public ProducerSettings<K, V> withProperty(String key, String value) {
    return new ProducerSettings<>(
        keys, values, properties.with(key, value), parallelism, eosCommitInterval, shared);
  }

  /** As {@link #withProperty}, for each entry. */
  public ProducerSettings<K, V> withProperties(Map<String, String> properties) {
    return new ProducerSettings<>(
        keys, values, this.properties.with(properties), parallelism, eosCommitInterval, shared);
  }

  /** The value of a property of the Kafka client, if these settings have one. */
  public Optional<String> getProperty(String key) {
    return properties.get(key);
  }

  /**
   * How many records may be sent and their results not yet emitted: by default 10,000, and 100,000
   * for {@link Transactional}, where each commit takes its time however small it is. An envelope is
   * sent whole, so the last one may go past this; one without records counts as one.
   */
  public ProducerSettings<K, V> withParallelism(int parallelism) {
    return new ProducerSettings<>(
        keys,
        values,
        properties,
        Checks.positive(parallelism, "parallelism"),
        eosCommitInterval,
        shared);
  }

  /**
   * How long a {@link Transactional} sink or flow gathers records before it commits them: 100 ms by
   * default. Keep it well below {@code transaction.timeout.ms}.
   */
  public ProducerSettings<K, V> withEosCommitInterval(Duration interval) {
    return new ProducerSettings<>(
        keys, values, properties, parallelism, Checks.positive(interval, "interval"), shared);
  }

  /** Has every run use {@code producer}, and leave it open, in place of a client of its own. */
  public ProducerSettings<K, V> withProducer(
      org.apache.kafka.clients.producer.Producer<K, V> producer) {
    return new ProducerSettings<>(
        keys,
        values,
        properties,
        parallelism,
        eosCommitInterval,
        Checks.notNull(producer, "producer"));
  }

  /** A bare client with these properties, for the caller to close. This call may block. */
  public KafkaProducer<K, V> createKafkaProducer() {
    return new KafkaProducer<>(
        properties.forClient(), Unclosed.serializer(keys), Unclosed.serializer(values));
  }

  int mostInFlight() {
    return parallelism == null ? 10_000 : parallelism;
  }

  int mostInTransaction() {
    return parallelism == null ? 100_000 : parallelism;
  }

  void check() {
    if (shared == null) {
      properties.require(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, "withBootstrapServers");
    }
  }
}
