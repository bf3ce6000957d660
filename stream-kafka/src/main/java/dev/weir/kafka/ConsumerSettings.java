package dev.weir.kafka;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/** How a source reads. Immutable: each {@code with} method returns a copy. */
public final class ConsumerSettings<K, V> {
  private final Deserializer<K> keys;
  private final Deserializer<V> values;
  final ClientProperties properties;
  final int bufferSize;
  final long bufferBytes;
  final Duration pollInterval;
  final Duration revokeTimeout;
  final Duration stopTimeout;
  final Duration commitTimeout;
  final Duration closeTimeout;
  final @Nullable Duration unavailableTimeout;

  /** The fields of settings that are being made, with their defaults. */
  private static final class Draft {
    ClientProperties properties =
        ClientProperties.NONE
            .with(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false")
            .with(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    int bufferSize = 4096;
    long bufferBytes = 32 * 1024 * 1024;
    Duration pollInterval = Duration.ofMillis(50);
    Duration revokeTimeout = Duration.ofSeconds(5);
    Duration stopTimeout = Duration.ofSeconds(30);
    Duration commitTimeout = Duration.ofMinutes(2);
    Duration closeTimeout = Duration.ofSeconds(20);
    @Nullable Duration unavailableTimeout;
  }

  private ConsumerSettings(Deserializer<K> keys, Deserializer<V> values, Draft draft) {
    this.keys = keys;
    this.values = values;
    properties = draft.properties;
    bufferSize = draft.bufferSize;
    bufferBytes = draft.bufferBytes;
    pollInterval = draft.pollInterval;
    revokeTimeout = draft.revokeTimeout;
    stopTimeout = draft.stopTimeout;
    commitTimeout = draft.commitTimeout;
    closeTimeout = draft.closeTimeout;
    unavailableTimeout = draft.unavailableTimeout;
  }

  /**
   * Settings with {@code auto.offset.reset=earliest}, so that a group that has committed nothing
   * yet skips nothing. All runs share the deserializers, and neither configure nor close them.
   */
  public static <K, V> ConsumerSettings<K, V> create(
      Deserializer<K> keyDeserializer, Deserializer<V> valueDeserializer) {
    return new ConsumerSettings<>(
        Checks.notNull(keyDeserializer, "keyDeserializer"),
        Checks.notNull(valueDeserializer, "valueDeserializer"),
        new Draft());
  }

  /** Required: {@code host:port} pairs, separated by commas. */
  public ConsumerSettings<K, V> withBootstrapServers(String bootstrapServers) {
    return withProperty(ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
  }

  /** Required, except for a plain source of assigned partitions. */
  public ConsumerSettings<K, V> withGroupId(String groupId) {
    return withProperty(ConsumerConfig.GROUP_ID_CONFIG, groupId);
  }

  /** Sets {@code client.id}, the name of the client in the brokers' logs and metrics. */
  public ConsumerSettings<K, V> withClientId(String clientId) {
    return withProperty(ConsumerConfig.CLIENT_ID_CONFIG, clientId);
  }

  /** Sets a property of the client. A source refuses {@code enable.auto.commit=true}. */
  public ConsumerSettings<K, V> withProperty(String key, String value) {
    return copy(draft -> draft.properties = properties.with(key, value));
  }

  /** As {@link #withProperty}, for each entry. */
  public ConsumerSettings<K, V> withProperties(Map<String, String> properties) {
    return copy(draft -> draft.properties = this.properties.with(properties));
  }

  /** The value of a property of the Kafka client, if these settings have one. */
  public Optional<String> getProperty(String key) {
    return properties.get(key);
  }

  /**
   * How many records may wait in a source, or in each partition's source, before its partitions are
   * paused: 4,096 by default. Polls are kept whole, so it can hold two polls more.
   */
  public ConsumerSettings<K, V> withBufferSize(int records) {
    return copy(draft -> draft.bufferSize = Checks.positive(records, "records"));
  }

  /**
   * How many bytes may wait in a source, over all its partitions, before they are paused: 32 MiB by
   * default. A record counts with its serialized size and 160 bytes, and the poll that crosses the
   * limit is kept whole. Unless {@code fetch.max.bytes} is set, a source fetches at most a quarter
   * of this from a broker at once.
   */
  public ConsumerSettings<K, V> withBufferBytes(long bytes) {
    return copy(draft -> draft.bufferBytes = Checks.positive(bytes, "bytes"));
  }

  /** How often an idle or backpressured consumer polls and looks for commits: 50 ms by default. */
  public ConsumerSettings<K, V> withPollInterval(Duration pollInterval) {
    return copy(draft -> draft.pollInterval = Checks.positive(pollInterval, "pollInterval"));
  }

  /**
   * How long a rebalance waits for the emitted records of revoked partitions to be done: 5 s by
   * default. The rest is read again. Keep it well below {@code max.poll.interval.ms}.
   */
  public ConsumerSettings<K, V> withRevokeTimeout(Duration revokeTimeout) {
    return copy(draft -> draft.revokeTimeout = Checks.notNegative(revokeTimeout, "revokeTimeout"));
  }

  /**
   * How long, at most, a consumer stays open for offsets still on their way to a committer after
   * downstream has cancelled without a failure, as {@code take} does: 30 s by default.
   */
  public ConsumerSettings<K, V> withStopTimeout(Duration stopTimeout) {
    return copy(draft -> draft.stopTimeout = Checks.notNegative(stopTimeout, "stopTimeout"));
  }

  /**
   * How long a commit is retried before the source fails: 2 minutes by default. The time that the
   * group spends in a rebalance does not count.
   */
  public ConsumerSettings<K, V> withCommitTimeout(Duration commitTimeout) {
    return copy(draft -> draft.commitTimeout = Checks.positive(commitTimeout, "commitTimeout"));
  }

  /**
   * How long the last commit may take, and then closing the client: 20 s each by default. A drain
   * also waits for a rebalance to end.
   */
  public ConsumerSettings<K, V> withCloseTimeout(Duration closeTimeout) {
    return copy(draft -> draft.closeTimeout = Checks.positive(closeTimeout, "closeTimeout"));
  }

  /**
   * Has a source fail with Kafka's {@code TimeoutException} when no broker has answered for so
   * long, or a topic or partition that it names has not existed. By default it logs that and waits.
   * It looks once a second. To be sure that brokers are silent it takes about 3 s at the start, and
   * 8 s once they have answered.
   */
  public ConsumerSettings<K, V> withUnavailableTimeout(Duration timeout) {
    return copy(draft -> draft.unavailableTimeout = Checks.positive(timeout, "timeout"));
  }

  /** A bare client with these properties, for the caller to close. This call may block. */
  public KafkaConsumer<K, V> createKafkaConsumer() {
    return new KafkaConsumer<>(
        properties.forClient(), Unclosed.deserializer(keys), Unclosed.deserializer(values));
  }

  /** The client holds a response of each broker, and the next, beside the source's buffer. */
  KafkaConsumer<K, V> createBoundedConsumer() {
    long fetch = Math.min(bufferBytes / 4 + 1, ConsumerConfig.DEFAULT_FETCH_MAX_BYTES);
    String key = ConsumerConfig.FETCH_MAX_BYTES_CONFIG;
    return withProperty(key, getProperty(key).orElse(Long.toString(fetch))).createKafkaConsumer();
  }

  void check(boolean needsGroup) {
    properties.require(ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG, "withBootstrapServers");
    if (needsGroup) {
      properties.require(ConsumerConfig.GROUP_ID_CONFIG, "withGroupId");
    }
    String autoCommit = properties.get(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG).orElseThrow();
    Checks.require(
        !Boolean.parseBoolean(autoCommit.trim()),
        "enable.auto.commit would commit records that the stream has not seen; use a Committer");
  }

  private ConsumerSettings<K, V> copy(java.util.function.Consumer<Draft> change) {
    Draft draft = new Draft();
    draft.properties = properties;
    draft.bufferSize = bufferSize;
    draft.bufferBytes = bufferBytes;
    draft.pollInterval = pollInterval;
    draft.revokeTimeout = revokeTimeout;
    draft.stopTimeout = stopTimeout;
    draft.commitTimeout = commitTimeout;
    draft.closeTimeout = closeTimeout;
    draft.unavailableTimeout = unavailableTimeout;
    change.accept(draft);
    return new ConsumerSettings<>(keys, values, draft);
  }
}
