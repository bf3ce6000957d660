package dev.weir.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.AbruptTerminationException;
import dev.weir.Done;
import dev.weir.kafka.CommitWhen;
import dev.weir.kafka.Committer;
import dev.weir.kafka.CommitterSettings;
import dev.weir.kafka.Consumer;
import dev.weir.kafka.Consumer.Control;
import dev.weir.kafka.Consumer.DrainingControl;
import dev.weir.kafka.ConsumerMessage.CommittableMessage;
import dev.weir.kafka.ConsumerMessage.CommittableOffset;
import dev.weir.kafka.Subscriptions;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

class CommitterTest extends KafkaTest {
  private Control control;

  /** All offsets of a new topic, from a consumer that stays open. */
  private List<CommittableOffset> offsets(int count) throws Exception {
    List<CommittableOffset> offsets = new CopyOnWriteArrayList<>();
    control =
        Consumer.committableSource(consumer(), Subscriptions.topics(topicOf(1, count)))
            .to(Sink.foreach(message -> offsets.add(message.committableOffset())))
            .run(materializer);
    eventually(() -> offsets.size() == count);
    return offsets;
  }

  private CompletionStage<Done> commit(
      CommitterSettings settings, List<CommittableOffset> offsets, Integer... which) {
    return Source.fromArray(which)
        .map(offsets::get)
        .runWith(Committer.sink(settings), materializer);
  }

  @Test
  void anOffsetNamesItsRecord() throws Exception {
    String topic = topicOf(2, 4);
    var messages =
        await(
            Consumer.committableSource(consumer(), Subscriptions.topics(topic))
                .take(4)
                .map(
                    message ->
                        message.committableOffset().topicPartition()
                            + " "
                            + message.committableOffset().offset())
                .runWith(Sink.<String>seq(), materializer));
    assertThat(messages)
        .containsExactlyInAnyOrder(topic + "-0 0", topic + "-0 1", topic + "-1 0", topic + "-1 1");
  }

  @Test
  void neverCommitsPastARecordThatIsNotDone() throws Exception {
    List<CommittableOffset> offsets = offsets(40);
    List<Integer> order = new ArrayList<>(numbers(0, 40));
    Collections.shuffle(order, new Random(7));
    BitSet done = new BitSet();
    for (int from = 0; from < 40; from += 4) {
      List<Integer> some = order.subList(from, from + 4);
      some.forEach(done::set);
      await(commit(RARELY, offsets, some.toArray(Integer[]::new)));
      assertThat(broker.committed(group)).isEqualTo(done.nextClearBit(0));
    }
  }

  @Test
  void commitsAFullBatchAndAnOldOneWhileTheStreamRuns() throws Exception {
    List<CommittableOffset> offsets = offsets(6);
    Source.from(offsets.subList(0, 5))
        .concat(Source.<CommittableOffset>never())
        .runWith(Committer.sink(RARELY.withMaxBatch(5)), materializer);
    eventually(() -> broker.committed(group) == 5);

    Source.single(offsets.get(5))
        .concat(Source.<CommittableOffset>never())
        .runWith(Committer.sink(RARELY.withMaxInterval(Duration.ofMillis(10))), materializer);
    eventually(() -> broker.committed(group) == 6);
  }

  @Test
  void anOffsetThatNeverComesIsNamedAtTheLimitAndAtTheClose() throws Exception {
    assertThat(failureOf(commit(RARELY.withMaxAhead(2), offsets(5), 0, 2, 3, 4)))
        .hasMessageContainingAll("record at 1", "maxAhead");
    await(control.shutdown());
    assertThat(broker.committed(group)).isEqualTo(1);
    assertThat(log.messages()).singleElement().asString().contains("record at 1");
  }

  @Test
  void anOrderedStreamMayLeaveOutOrRepeatOffsetsIfItSaysSo() throws Exception {
    List<CommittableOffset> offsets = offsets(10);
    CommitterSettings first = RARELY.withCommitWhen(CommitWhen.OFFSET_FIRST_OBSERVED);
    CommitterSettings next = RARELY.withCommitWhen(CommitWhen.NEXT_OFFSET_OBSERVED);

    await(commit(first, offsets, 1, 3));
    assertThat(broker.committed(group)).isEqualTo(4);
    await(commit(next, offsets, 4, 4, 7, 7));
    assertThat(broker.committed(group)).isEqualTo(7);

    assertThat(failureOf(commit(next, offsets, 6))).hasMessageContaining("out of order");
    assertThat(failureOf(commit(RARELY, offsets, 9, 9))).hasMessageContaining("twice");
  }

  @Test
  void offsetsThatComeAfterAShutdownFailTheCommitter() throws Exception {
    List<CommittableOffset> offsets = offsets(2);
    await(control.shutdown());
    assertThat(failureOf(commit(RARELY, offsets, 0, 1))).hasMessageContaining("was closed");
    assertThat(broker.committed(group)).isZero();
  }

  @Test
  void aStoppedConsumerStaysUntilAllThatItEmittedIsDone() throws Exception {
    List<CommittableOffset> offsets = offsets(2);
    await(control.stop());
    await(commit(RARELY, offsets, 0));
    assertThat(control.isShutdown().toCompletableFuture()).isNotDone();
    await(commit(RARELY, offsets, 1));
    await(control.isShutdown());
    assertThat(broker.committed(group)).isEqualTo(2);
  }

  @Test
  void afterATakeExactlyWhatWasTakenIsCommittedAndTheConsumerCloses() throws Exception {
    var run =
        Consumer.committableSource(consumer(), Subscriptions.topics(topicOf(1, 1000)))
            .async()
            .take(10)
            .map(CommittableMessage::committableOffset)
            .async()
            .toMat(Committer.sink(RARELY), Keep.both())
            .run(materializer);
    await(run.second());
    await(run.first().isShutdown());
    assertThat(broker.committed(group)).isEqualTo(10);
  }

  @Test
  void aCancelledConsumerWaitsNoLongerThanItsStopTimeout() throws Exception {
    var settings = consumer().withStopTimeout(Duration.ofMillis(10));
    Control cancelled =
        Consumer.committableSource(settings, Subscriptions.topics(topicOf(1, 5)))
            .to(Sink.head())
            .run(materializer);
    await(cancelled.isShutdown());
    assertThat(broker.committed(group)).isZero();
  }

  @Test
  void drainingFinishesAndCommitsWhatIsInTheStream() throws Exception {
    AtomicInteger started = new AtomicInteger();
    CompletableFuture<Done> gate = new CompletableFuture<>();
    DrainingControl<Done> running =
        Consumer.committableSource(consumer(), Subscriptions.topics(topicOf(2, 1000)))
            .mapAsyncUnordered(
                8,
                message -> {
                  started.incrementAndGet();
                  return gate.thenApply(open -> message.committableOffset());
                })
            .toMat(Committer.sink(RARELY), Consumer::createDrainingControl)
            .run(materializer);
    eventually(() -> started.get() == 8);
    CompletionStage<Done> drained = running.drainAndShutdown();
    gate.complete(Done.getInstance());
    await(drained);
    assertThat(broker.committed(group)).isEqualTo(started.get()).isEqualTo(8);
    assertThat(broker.owners(group)).isZero();
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void aDrainThatLeavesOffsetsBehindARecordFailsAndNamesIt() throws Exception {
    AtomicInteger read = new AtomicInteger();
    DrainingControl<Done> running =
        Consumer.committableSource(consumer(), Subscriptions.topics(withAbortedRecords()))
            .filter(message -> read.incrementAndGet() != 3)
            .map(CommittableMessage::committableOffset)
            .toMat(Committer.sink(RARELY), Consumer::createDrainingControl)
            .run(materializer);
    eventually(() -> read.get() == 7);

    // The offset 2 is a transaction's marker.
    assertThat(failureOf(running.drainAndShutdown()))
        .hasMessageContainingAll("4 offsets", "the record at 3", "CommitWhen");
    assertThat(broker.committed(group)).isEqualTo(3);
  }

  /** Two committed records and five aborted ones, each lot followed by a marker. */
  private String withAbortedRecords() throws Exception {
    String topic = broker.topic(1);
    transact(topic, 2, true);
    transact(topic, 5, false);
    return topic;
  }

  private void transact(String topic, int records, boolean commit) {
    try (var client = producer().withProperty("transactional.id", group).createKafkaProducer()) {
      client.initTransactions();
      client.beginTransaction();
      numbers(0, records).forEach(n -> client.send(new ProducerRecord<>(topic, n.toString())));
      client.flush();
      if (commit) {
        client.commitTransaction();
      } else {
        client.abortTransaction();
      }
    }
  }

  @Test
  void lagReachesZeroBehindMarkersAndAbortedRecordsButNotBeforeARecordIsDone() throws Exception {
    String topic = withAbortedRecords();
    List<CommittableOffset> offsets = new CopyOnWriteArrayList<>();
    Consumer.committableSource(
            consumer().withProperty("isolation.level", "read_committed"),
            Subscriptions.topics(topic))
        .runForeach(message -> offsets.add(message.committableOffset()), materializer);
    eventually(() -> offsets.size() == 2);
    CommitterSettings often = RARELY.withMaxInterval(Duration.ofMillis(10));

    await(commit(often, offsets, 0));
    assertThat(broker.committed(group)).isEqualTo(1);
    await(commit(often, offsets, 1));
    eventually(() -> broker.committed(group) == 9);
    transact(topic, 3, false);
    eventually(() -> broker.committed(group) == 13);
  }

  @Test
  void aFailedStreamCommitsWhatWasDoneAndDrainsToItsFailure() throws Exception {
    DrainingControl<Done> running =
        Consumer.committableSource(consumer(), Subscriptions.topics(topicOf(1, 10)))
            .map(
                message -> {
                  if (number(message.record()) == 6) {
                    throw boom;
                  }
                  return message.committableOffset();
                })
            .toMat(Committer.sink(RARELY), Consumer::createDrainingControl)
            .run(materializer);
    await(running.isShutdown());
    assertThat(failureOf(running.drainAndShutdown())).isSameAs(boom);
    assertThat(broker.committed(group)).isEqualTo(6);
  }

  @Test
  void aMaterializersShutdownClosesAStoppedConsumer() throws Exception {
    List<CommittableOffset> offsets = offsets(3);
    await(control.stop());
    var feed =
        Source.<CommittableOffset>queue(1)
            .toMat(Committer.sink(RARELY.withMaxBatch(1)), Keep.both())
            .run(materializer);
    feed.first().offer(offsets.get(0));
    eventually(() -> broker.committed(group) == 1);
    materializer.shutdown();
    assertThat(failureOf(feed.second())).isInstanceOf(AbruptTerminationException.class);
    await(control.isShutdown());
    assertThat(broker.owners(group)).isZero();
  }
}
