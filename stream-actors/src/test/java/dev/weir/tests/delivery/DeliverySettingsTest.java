package dev.weir.tests.delivery;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.actors.Behaviors;
import dev.weir.actors.delivery.ConsumerController;
import dev.weir.actors.delivery.DeliverySink;
import dev.weir.actors.delivery.DurableProducerQueue;
import dev.weir.actors.delivery.ProducerController;
import dev.weir.actors.delivery.WorkPullingProducerController;
import dev.weir.actors.testkit.TestProbe;
import dev.weir.stream.Source;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DeliverySettingsTest extends DeliveryTest {
  /** Opens, and then stores nothing. */
  private final class Stuck implements DurableProducerQueue.Writer<String> {
    @Override
    public DurableProducerQueue.State<String> state() {
      return new DurableProducerQueue.State<>(1, List.of());
    }

    @Override
    public void commit(List<DurableProducerQueue.MessageSent<String>> sent, List<Long> confirmed)
        throws IOException {
      events.add(simulation.elapsed().toMillis());
      throw new IOException("Down");
    }

    @Override
    public void close() {}
  }

  private final Optional<DurableProducerQueue<String>> stuck =
      Optional.of((id, timeout) -> new Stuck());

  private List<Long> secondsOfArrival(TestProbe<?> probe, int messages) {
    return Stream.generate(probe::receiveMessage)
        .limit(messages)
        .map(message -> simulation.elapsed().toSeconds())
        .toList();
  }

  @Test
  void theDefaultsAreThoseInTheDocs() {
    var consumer = ConsumerController.Settings.create(system);
    assertThat(consumer.flowControlWindow()).isEqualTo(50);
    assertThat(consumer.resendIntervalMin()).isEqualTo(ofSeconds(2));
    assertThat(consumer.resendIntervalMax()).isEqualTo(ofSeconds(30));
    assertThat(consumer.onlyFlowControl()).isFalse();
    assertThat(consumer.confirmationTimeout()).isEmpty();
    var workPulling = WorkPullingProducerController.Settings.create(system);
    assertThat(workPulling.bufferSize()).isEqualTo(1000);
    for (var producer :
        List.of(
            ProducerController.Settings.create(system), workPulling.producerControllerSettings())) {
      assertThat(producer.durableQueueRetryAttempts()).isEqualTo(10);
      assertThat(producer.durableQueueRequestTimeout()).isEqualTo(ofSeconds(3));
      assertThat(producer.durableQueueResendFirstInterval()).isEqualTo(SECOND);
    }
  }

  @Test
  void theResendIntervalDoublesFromItsMinimumToItsMaximum() {
    TestProbe<ProducerController.Command<String>> silent = probe();
    consumerController(
        silent.ref(), DEFAULTS.withResendIntervalMin(SECOND).withResendIntervalMax(ofSeconds(3)));
    assertThat(secondsOfArrival(silent, 5)).containsExactly(0L, 1L, 3L, 6L, 9L);
  }

  @Test
  void aSilentConsumerControllerIsGreetedAtTheSetInterval() {
    var settings =
        ProducerController.Settings.create().withDurableQueueResendFirstInterval(ofSeconds(5));
    TestProbe<ConsumerController.Command<String>> silent = probe();
    spawn(ProducerController.create(String.class, "p", Optional.empty(), settings))
        .tell(new ProducerController.RegisterConsumer<>(silent.ref()));
    assertThat(secondsOfArrival(silent, 3)).containsExactly(0L, 5L, 10L);
  }

  @Test
  void aStuckQueueTakesABufferOfJobsAndGetsTheSetAttempts() {
    var settings =
        WorkPullingProducerController.Settings.create()
            .withBufferSize(3)
            .withProducerControllerSettings(
                ProducerController.Settings.create()
                    .withDurableQueueRetryAttempts(4)
                    .withDurableQueueRequestTimeout(ofMillis(150)));
    var producer =
        spawn(WorkPullingProducerController.create(String.class, "p", KEY, stuck, settings));
    consumerOf(spawn(ConsumerController.create(KEY)));
    assertThat(failureOf(Source.from(texts(9)).runWith(DeliverySink.workPulling(producer), system)))
        .hasMessageContaining("gave up at attempt 4");
    assertThat(events).containsExactly(0L, 100L, 250L, 400L);
    assertThat(deadTexts()).isEqualTo(texts(3));
  }

  @Test
  void theClassTokensServeAsMessageAdapters() {
    var producer = producerController();
    var consumer = consumerController(producer, DEFAULTS);
    var jobs = workController();
    consumerOf(spawn(ConsumerController.create(KEY)));
    spawn(
        Behaviors.<String>setup(
            context -> {
              producer.tell(
                  new ProducerController.Start<>(
                      context.messageAdapter(
                          ProducerController.<String>requestNextClass(),
                          next -> "request " + next.currentSeqNr())));
              jobs.tell(
                  new WorkPullingProducerController.Start<>(
                      context.messageAdapter(
                          WorkPullingProducerController.<String>requestNextClass(),
                          next -> "job")));
              consumer.tell(
                  new ConsumerController.Start<>(
                      context.messageAdapter(
                          ConsumerController.<String>deliveryClass(),
                          ConsumerController.Delivery::message)));
              return Behaviors.receiveMessageWithSame(events::add);
            }));
    simulation.runUntilIdle();
    assertThat(events).containsExactlyInAnyOrder("request 1", "job");
    produce(producer, 1);
    simulation.runUntilIdle();
    assertThat(events).endsWith("m1");
  }

  @Test
  void aPrimitiveMessageClassIsRefusedByName() {
    assertThatThrownBy(() -> ProducerController.create(int.class, "p", Optional.empty()))
        .hasMessageStartingWith("messageClass must be a wrapper class");
  }
}
