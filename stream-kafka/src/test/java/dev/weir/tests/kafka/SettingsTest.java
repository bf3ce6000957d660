package dev.weir.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.kafka.CommitterSettings;
import dev.weir.kafka.Consumer;
import dev.weir.kafka.ConsumerSettings;
import dev.weir.kafka.Producer;
import dev.weir.kafka.ProducerSettings;
import dev.weir.kafka.Subscription;
import dev.weir.kafka.Subscriptions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

/** No stream runs here, so no address is ever used. */
class SettingsTest {
  private final ConsumerSettings<String, String> bare =
      ConsumerSettings.create(new StringDeserializer(), new StringDeserializer());
  private final ConsumerSettings<String, String> groupless =
      bare.withBootstrapServers("127.0.0.1:1");
  private final Subscription topic = Subscriptions.topics("t");

  @Test
  void aMissingAddressOrGroupIsRefusedWhenTheBlueprintIsBuilt() {
    assertThatThrownBy(() -> Consumer.plainSource(bare.withGroupId("g"), topic))
        .hasMessageContaining("bootstrap.servers");
    assertThatThrownBy(() -> Consumer.plainSource(groupless, topic))
        .hasMessageContaining("group.id");
    assertThatThrownBy(
            () ->
                Consumer.committableSource(
                    groupless, Subscriptions.assignment(new TopicPartition("t", 0))))
        .hasMessageContaining("group.id");
    assertThatThrownBy(
            () ->
                Producer.plainSink(
                    ProducerSettings.create(new StringSerializer(), new StringSerializer())))
        .hasMessageContaining("bootstrap.servers");
  }

  @Test
  void autoCommitIsRefused() {
    var settings = groupless.withGroupId("g").withProperty("enable.auto.commit", " TRUE ");
    assertThatThrownBy(() -> Consumer.plainSource(settings, topic))
        .hasMessageContaining("enable.auto.commit");
  }

  @Test
  void badArgumentsAreNamed() {
    assertThatThrownBy(() -> bare.withPollInterval(Duration.ZERO))
        .hasMessageContaining("pollInterval");
    assertThatThrownBy(() -> bare.withStopTimeout(Duration.ofSeconds(Long.MAX_VALUE)))
        .hasMessageContaining("stopTimeout must be at most");
    assertThatThrownBy(() -> bare.withGroupId(null)).hasMessageContaining("group.id");
    assertThatThrownBy(() -> CommitterSettings.create().withMaxBatch(0))
        .hasMessageContaining("maxBatch");
    assertThatThrownBy(() -> Subscriptions.topics(List.of())).hasMessageContaining("topics");
    assertThatThrownBy(() -> Subscriptions.assignmentWithOffset(new TopicPartition("t", 0), -1))
        .hasMessageContaining("offset");
  }

  @Test
  void settingsAreCopied() {
    assertThat(bare.withClientId("c").withBufferSize(1).getProperty("client.id")).contains("c");
    assertThat(bare.getProperty("client.id")).isEmpty();
  }

  @Test
  void aMapOfPropertiesAddsToThoseThatAreSet() {
    Map<String, String> more = Map.of("client.id", "c");
    var producer =
        ProducerSettings.create(new StringSerializer(), new StringSerializer())
            .withProperty("acks", "1")
            .withProperties(more);
    assertThat(producer.getProperty("client.id")).contains("c");
    assertThat(producer.getProperty("acks")).contains("1");
    assertThat(bare.withProperties(more).getProperty("client.id")).contains("c");
    assertThat(bare.withProperties(more).getProperty("auto.offset.reset")).contains("earliest");
  }
}
