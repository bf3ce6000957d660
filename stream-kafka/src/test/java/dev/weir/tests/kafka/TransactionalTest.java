package dev.weir.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.weir.Done;
import dev.weir.kafka.Consumer;
import dev.weir.kafka.Consumer.Control;
import dev.weir.kafka.Consumer.DrainingControl;
import dev.weir.kafka.ConsumerMessage.PartitionOffset;
import dev.weir.kafka.ConsumerMessage.TransactionalMessage;
import dev.weir.kafka.ConsumerSettings;
import dev.weir.kafka.ProducerMessage;
import dev.weir.kafka.ProducerMessage.Envelope;
import dev.weir.kafka.ProducerSettings;
import dev.weir.kafka.Subscriptions;
import dev.weir.kafka.Transactional;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.Cluster;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.errors.RecordDeserializationException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransactionalTest extends KafkaTest {
  private final AtomicInteger committed = new AtomicInteger();
  private String output;

  @BeforeEach
  void createOutput() throws Exception {
    output = broker.topic(1);
  }

  /** The number n becomes n % 4 values, so some are left out and some multiplied. */
  private static List<String> copiesOf(int n) {
    return numbers(0, n % 4).stream().map(copy -> n + "." + copy).toList();
  }

  private static List<String> allCopies(int count) {
    return numbers(0, count).stream().flatMap(n -> copiesOf(n).stream()).toList();
  }

  private Envelope<String, String, PartitionOffset> envelope(
      String value, TransactionalMessage<?, ?> message) {
    return ProducerMessage.single(new ProducerRecord<>(output, value), message.partitionOffset());
  }

  private Source<Envelope<String, String, PartitionOffset>, Control> copies(
      ConsumerSettings<String, String> settings, String input) {
    return Transactional.source(settings, Subscriptions.topics(input))
        .mapConcat(
            message ->
                copiesOf(number(message.record())).stream()
                    .map(value -> envelope(value, message))
                    .toList());
  }

  private DrainingControl<Done> run(
      Source<Envelope<String, String, PartitionOffset>, Control> envelopes,
      ProducerSettings<String, String> settings,
      String id) {
    return envelopes
        .via(Transactional.flow(settings, group + id))
        .toMat(
            Sink.foreach(results -> committed.incrementAndGet()), Consumer::createDrainingControl)
        .run(materializer);
  }

  private void finishWith(String input, int count) throws Exception {
    DrainingControl<Done> last = run(copies(consumer(), input), producer(), "last");
    eventually(() -> committed.get() >= allCopies(count).size());
    await(last.drainAndShutdown());
    assertThat(committedValues(output)).containsExactlyInAnyOrderElementsOf(allCopies(count));
  }

  @Test
  void aDrainCommitsAllThatWasReadThoughTheLastRecordsWereLeftOut() throws Exception {
    String input = topicOf(2, 101);
    AtomicInteger read = new AtomicInteger();
    DrainingControl<Done> running =
        Transactional.sourceWithOffsetContext(consumer(), Subscriptions.topics(input))
            .filter(record -> read.incrementAndGet() > 0 && number(record) % 2 == 1)
            .filter(record -> number(record) < 6)
            .map(
                record -> ProducerMessage.single(new ProducerRecord<>(output, "k", record.value())))
            .asSource()
            .toMat(
                Transactional.sinkWithOffsetContext(producer().withEosCommitInterval(NEVER), group),
                Consumer::createDrainingControl)
            .run(materializer);
    eventually(() -> read.get() == 101);
    assertThat(broker.committed(group)).isZero();
    await(running.drainAndShutdown());

    assertThat(committedValues(output)).containsExactly("1", "3", "5");
    eventually(() -> broker.committed(group) == 101);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void aFlowWithOffsetsAsContextEmitsEachResultWithItsOffset() throws Exception {
    var offsets =
        Transactional.sourceWithOffsetContext(consumer(), Subscriptions.topics(topicOf(1, 3)))
            .map(
                record -> ProducerMessage.single(new ProducerRecord<>(output, "k", record.value())))
            .via(Transactional.flowWithOffsetContext(producer(), group))
            .asSource()
            .map(written -> written.second().offset())
            .take(3);

    assertThat(await(offsets.runWith(Sink.<Long>seq(), materializer))).containsExactly(0L, 1L, 2L);
    assertThat(committedValues(output)).containsExactly("0", "1", "2");
  }

  @Test
  void runsThatEndBetweenTheEnvelopesOfARecordLoseAndRepeatNothing() throws Exception {
    String input = topicOf(1, 8);
    // The last two end within the record 3; each begins again with the record before its end.
    for (int envelopes : new int[] {2, 3, 2}) {
      DrainingControl<Done> cut = run(copies(consumer(), input).take(envelopes), producer(), "");
      await(cut.streamCompletion());
      await(cut.isShutdown());
    }
    assertThat(committedValues(output)).containsExactly("1.0", "2.0", "2.1", "3.0", "3.1");
    finishWith(input, 8);
  }

  @Test
  void whatIsCutOffDuringADrainIsNotTakenAsLeftOut() throws Exception {
    String input = topicOf(1, 8);
    CompletableFuture<Done> stopped = new CompletableFuture<>();
    AtomicInteger made = new AtomicInteger();
    DrainingControl<Done> cut =
        run(
            copies(consumer(), input)
                .mapAsync(
                    100,
                    envelope -> {
                      made.incrementAndGet();
                      return stopped.thenApply(done -> envelope);
                    })
                .take(2),
            producer(),
            "");
    eventually(() -> made.get() == 12);
    await(cut.stop());
    stopped.complete(Done.getInstance());
    await(cut.drainAndShutdown());
    finishWith(input, 8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"eager", "cooperative", "consumer"})
  void membersThatJoinAndDrainWriteEachValueOnce(String protocol) throws Exception {
    String input = topicOf(4, 4000);
    AtomicBoolean hurry = new AtomicBoolean();
    var slow =
        copies(member(protocol), input)
            .throttle(100, Duration.ofSeconds(1), envelope -> hurry.get() ? 0 : 1);
    DrainingControl<Done> steady = run(slow, producer(), "steady");
    eventually(() -> committed.get() > 0);
    for (int round = 0; round < 2; round++) {
      eventually(() -> broker.owners(group) == 1);
      DrainingControl<Done> guest = run(slow, producer(), "guest");
      eventually(() -> broker.owners(group) == 2);
      int before = committed.get();
      eventually(() -> committed.get() > before + 20);
      await(guest.drainAndShutdown());
    }
    hurry.set(true);
    eventually(
        () -> committed.get() >= 6000 || steady.streamCompletion().toCompletableFuture().isDone());
    await(steady.drainAndShutdown());

    assertThat(committedValues(output).stream().sorted())
        .isEqualTo(allCopies(4000).stream().sorted().toList());
  }

  @Test
  void aTransactionThatTheGroupRefusesIsWrittenAgainForThePartitionsThatStay() throws Exception {
    String input = topicOf(2, 8);
    CompletableFuture<Done> mayLearn = new CompletableFuture<>();
    HeldAssignor.gate = CompletableFuture.completedFuture(Done.getInstance());
    var settings =
        consumer().withProperty("partition.assignment.strategy", HeldAssignor.class.getName());
    var batchesOf13 = producer().withEosCommitInterval(NEVER).withParallelism(13);
    CompletableFuture<Done> outdated = new CompletableFuture<>();
    // One more envelope for the last record fills the transaction, once the group has a newer
    // generation.
    AtomicInteger made = new AtomicInteger();
    var envelopes =
        copies(settings, input)
            .flatMapConcat(
                envelope ->
                    made.incrementAndGet() != 12
                        ? Source.single(envelope)
                        : Source.single(envelope)
                            .concat(
                                Source.completionStage(outdated)
                                    .map(
                                        done ->
                                            ProducerMessage
                                                .<String, String, PartitionOffset>passThrough(
                                                    envelope.passThrough()))));
    DrainingControl<Done> running = run(envelopes, batchesOf13, "");
    eventually(() -> broker.end(output) == 12);

    HeldAssignor.gate = mayLearn;
    HeldAssignor.reached = outdated;
    try {
      Consumer.plainSource(settings, Subscriptions.topics(broker.topic(1))).run(materializer);
      eventually(() -> await(materializer.snapshot()).toDot().contains("write its transaction"));
    } finally {
      mayLearn.complete(Done.getInstance());
    }
    eventually(() -> committed.get() == 13);
    await(running.drainAndShutdown());

    assertThat(broker.end(output)).isGreaterThanOrEqualTo(12 + 1 + 12);
    assertThat(committedValues(output)).containsExactlyInAnyOrderElementsOf(allCopies(8));
  }

  /** Keeps a group between the broker's step to a new generation and its members' hearing of it. */
  public static final class HeldAssignor extends CooperativeStickyAssignor {
    static volatile CompletableFuture<Done> reached = new CompletableFuture<>();
    static volatile CompletableFuture<Done> gate;

    @Override
    public GroupAssignment assign(Cluster cluster, GroupSubscription members) {
      reached.complete(Done.getInstance());
      gate.join();
      return super.assign(cluster, members);
    }
  }

  @Test
  void aMemberThatHasLostItsPartitionsAbortsAndGoesOn() throws Exception {
    String input = topicOf(1, 8);
    DrainingControl<Done> running =
        run(copies(consumer(), input), producer().withEosCommitInterval(NEVER), "");
    eventually(() -> broker.end(output) == 12);
    broker.evict(group);
    eventually(() -> broker.end(output) == 12 + 1 + 12);
    await(running.drainAndShutdown());

    assertThat(committedValues(output)).isEqualTo(allCopies(8));
    assertThat(committed).hasValue(12);
  }

  @Test
  void aRunWithTheSameIdFencesTheOneBefore() throws Exception {
    String input = topicOf(1, 8);
    DrainingControl<Done> old =
        run(copies(consumer(), input), producer().withEosCommitInterval(NEVER), "last");
    eventually(() -> broker.end(output) == 12);
    await(
        Source.<Envelope<String, String, PartitionOffset>>empty()
            .runWith(Transactional.sink(producer(), group + "last"), materializer));

    assertThat(failureOf(old.drainAndShutdown())).isInstanceOf(ProducerFencedException.class);
    finishWith(input, 8);
  }

  @Test
  void aSendThatFailsAbortsItsTransaction() throws Exception {
    String input = topicOf(1, 8);
    var oneTooLarge =
        Transactional.source(consumer(), Subscriptions.topics(input))
            .map(message -> envelope("x".repeat(number(message.record()) * 300_000), message));
    DrainingControl<Done> failing = run(oneTooLarge, producer().withEosCommitInterval(NEVER), "");

    assertThat(failureOf(failing.streamCompletion())).isInstanceOf(RecordTooLargeException.class);
    await(failing.isShutdown());
    finishWith(input, 8);
  }

  @Test
  void theRecordsBeforeOneThatCannotBeReadAreCommitted() throws Exception {
    var settings =
        consumer(
            (name, bytes) -> {
              if (bytes[0] == '3') {
                throw boom;
              }
              return "value " + (char) bytes[0];
            });
    var envelopes =
        Transactional.source(settings, Subscriptions.topics(topicOf(1, 5)))
            .map(message -> envelope(message.record().value(), message));

    assertThat(failureOf(run(envelopes, producer(), "").streamCompletion()))
        .isInstanceOf(RecordDeserializationException.class);
    assertThat(committedValues(output)).containsExactly("value 0", "value 1", "value 2");
  }

  @Test
  void aRecordThatHasExpiredSinceItWasDoneIsNotMissed() throws Exception {
    String input = topicOf(1, 2);
    DrainingControl<Done> first = run(copies(consumer(), input).take(1), producer(), "");
    await(first.isShutdown());
    await(write(input, 1, 2, 4));
    broker.expire(new TopicPartition(input, 0), 2);

    var strict = consumer().withProperty("auto.offset.reset", "none");
    await(run(copies(strict, input).take(5), producer(), "").streamCompletion());
    assertThat(committedValues(output)).isEqualTo(allCopies(4));
  }

  @Test
  void lagReachesZeroOnAnInputThatWasWrittenInTransactions() throws Exception {
    await(run(copies(consumer(), topicOf(1, 4)).take(6), producer(), "first").isShutdown());
    String between = output;
    output = broker.topic(1);
    var second = consumer().withGroupId(group + "-second");
    run(
        Transactional.source(second, Subscriptions.topics(between))
            .map(message -> envelope(message.record().value(), message)),
        producer(),
        "second");

    eventually(() -> broker.end(between) > 6);
    eventually(() -> broker.committed(group + "-second") == broker.end(between));
  }

  @Test
  void offsetsOutOfOrderOrInASecondSinkAreRefused() throws Exception {
    List<Envelope<String, String, PartitionOffset>> made = new CopyOnWriteArrayList<>();
    copies(consumer(), topicOf(1, 3)).runForeach(made::add, materializer);
    eventually(() -> made.size() == 3);
    var sink = Transactional.sink(producer().withEosCommitInterval(NEVER), group);

    assertThat(
            failureOf(Source.from(List.of(made.get(1), made.get(0))).runWith(sink, materializer)))
        .hasMessageContaining("keep the order");
    assertThat(failureOf(Source.single(made.get(2)).runWith(sink, materializer)))
        .hasMessageContaining("only one run");
    assertThat(committedValues(output)).isEmpty();
  }

  @Test
  void whatWouldBreakTheGuaranteeIsRefusedAtOnce() {
    var topic = Subscriptions.topics("any");
    var uncommitted = consumer().withProperty("isolation.level", "read_uncommitted");
    Map<String, Runnable> misuses =
        Map.of(
            "read_committed", () -> Transactional.source(uncommitted, topic),
            "only a group",
                () ->
                    Transactional.source(
                        consumer(), Subscriptions.assignment(new TopicPartition("any", 0))),
            "start offsets",
                () -> Transactional.source(consumer(), topic.withStartOffsets(any -> Map.of())),
            "blank", () -> Transactional.sink(producer(), " "));
    misuses.forEach(
        (text, misuse) ->
            assertThatIllegalArgumentException()
                .isThrownBy(misuse::run)
                .withMessageContaining(text));
  }
}
