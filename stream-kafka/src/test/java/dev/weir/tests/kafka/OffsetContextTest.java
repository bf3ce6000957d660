package dev.weir.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Done;
import dev.weir.kafka.CommitWhen;
import dev.weir.kafka.Committer;
import dev.weir.kafka.Consumer;
import dev.weir.kafka.Consumer.DrainingControl;
import dev.weir.kafka.ConsumerMessage.CommittableOffset;
import dev.weir.kafka.Producer;
import dev.weir.kafka.ProducerMessage;
import dev.weir.kafka.Subscriptions;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

class OffsetContextTest extends KafkaTest {
  @Test
  void offsetsTravelAsContextThroughAFilterAndAProducer() throws Exception {
    String output = broker.topic(1);
    DrainingControl<Done> running =
        Consumer.sourceWithOffsetContext(consumer(), Subscriptions.topics(topicOf(1, 100)))
            .map(KafkaTest::number)
            .filter(n -> n % 2 == 1)
            .map(n -> ProducerMessage.single(new ProducerRecord<>(output, "key", "" + n / 2)))
            .via(Producer.<String, String, CommittableOffset>flowWithContext(producer()))
            .toMat(
                Committer.sinkWithOffsetContext(
                    RARELY.withCommitWhen(CommitWhen.OFFSET_FIRST_OBSERVED)),
                Consumer::createDrainingControl)
            .run(materializer);
    expectAll(output, 50);
    await(running.drainAndShutdown());
    assertThat(broker.committed(group)).isEqualTo(100);
  }

  @Test
  void aRecordThatBecameSeveralIsCommittedOnlyWhenAllAreWritten() throws Exception {
    String output = broker.topic(1);
    // Ends between the two halves of the record at offset 3.
    DrainingControl<Done> running =
        Consumer.sourceWithOffsetContext(consumer(), Subscriptions.topics(topicOf(1, 10)))
            .mapConcat(record -> List.of(2 * number(record), 2 * number(record) + 1))
            .map(n -> ProducerMessage.single(new ProducerRecord<>(output, "key", n.toString())))
            .asSource()
            .take(7)
            .toMat(
                Producer.committableSinkWithOffsetContext(
                    producer(), RARELY.withCommitWhen(CommitWhen.NEXT_OFFSET_OBSERVED)),
                Consumer::createDrainingControl)
            .run(materializer);
    await(running.streamCompletion());
    expectAll(output, 7);
    assertThat(broker.committed(group)).isEqualTo(3);
  }
}
