package dev.weir.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.graph.Attributes;
import dev.weir.kafka.Consumer;
import dev.weir.kafka.ConsumerSettings;
import dev.weir.kafka.Producer;
import dev.weir.kafka.Subscriptions;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.ChildJvm;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BufferBytesTest extends KafkaTest {
  private static final int RECORD = 100_000;

  private String largeRecords(int partitions, int each) throws Exception {
    String topic = broker.topic(partitions);
    String value = "x".repeat(RECORD);
    await(
        Source.from(numbers(0, partitions * each))
            .map(n -> new ProducerRecord<String, String>(topic, n % partitions, null, value))
            .runWith(Producer.plainSink(producer()), materializer));
    return topic;
  }

  private boolean isFull() throws Exception {
    return await(materializer.snapshot()).streams().stream()
        .flatMap(stream -> stream.stages().stream())
        .anyMatch(stage -> stage.note().orElse("").contains("bufferBytes"));
  }

  @Test
  void aSourceWithoutDemandStopsAtItsBytesLongBeforeItsRecords() throws Exception {
    AtomicInteger fetched = new AtomicInteger();
    var settings = consumer((name, bytes) -> fetched.incrementAndGet()).withBufferBytes(8 * RECORD);
    var stalled =
        Consumer.plainSource(settings, Subscriptions.topics(largeRecords(4, 10)))
            .to(Sink.never())
            .run(materializer);

    eventually(this::isFull);
    for (int polls = 0; polls < 5; polls++) {
      await(stalled.getMetrics());
    }
    // The limit, the poll that crosses it, and the record in the source's hands.
    assertThat(fetched.get()).isBetween(8, 8 + 2 + 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"eager", "consumer"})
  void partitionsWithoutDemandGiveWayToOthersAndLoseNothing(String protocol) throws Exception {
    ConsumerSettings<String, String> settings = member(protocol).withBufferBytes(4 * RECORD);
    var byHand = Sink.<Long>queue().addAttributes(Attributes.inputBuffer(1, 1));
    var partitions =
        Consumer.plainPartitionedSource(settings, Subscriptions.topics(largeRecords(3, 12)))
            .map(each -> each.second().map(ConsumerRecord::offset).runWith(byHand, materializer))
            .runWith(Sink.queue(), materializer);
    var readers = new ArrayList<>(List.of(await(partitions.pull()).orElseThrow()));
    readers.add(await(partitions.pull()).orElseThrow());
    readers.add(await(partitions.pull()).orElseThrow());
    eventually(() -> isFull() || !discarded.isEmpty());

    for (var reader : readers) {
      List<Integer> offsets = new ArrayList<>();
      for (int i = 0; i < 12; i++) {
        offsets.add(await(reader.pull()).orElseThrow().intValue());
      }
      assertThat(offsets).isEqualTo(numbers(0, 12));
    }
    assertThat(discarded).isNotEmpty();
  }

  @Test
  @EnabledIfSystemProperty(named = "weir.trials", matches = "true")
  void aSlowReaderOf200PartitionsOfLargeRecordsFitsIn256Megabytes() throws Exception {
    String topic = largeRecords(200, 30);
    for (String source : List.of("merged", "partitioned", "stalled")) {
      String printed =
          ChildJvm.run(SlowReader.class, List.of("-Xmx256m"), broker.address(), topic, source);
      System.out.println(printed.lines().reduce((first, last) -> last).orElseThrow());
      assertThat(printed).contains("read all");
    }
  }
}
