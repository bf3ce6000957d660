package dev.weir.tests.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behaviors;
import dev.weir.actors.SupervisorStrategy;
import dev.weir.actors.delivery.Codec;
import dev.weir.actors.delivery.ConsumerController;
import dev.weir.actors.delivery.ConsumerController.Delivery;
import dev.weir.actors.delivery.JdbcDurableQueue;
import dev.weir.actors.delivery.ProducerController;
import dev.weir.actors.delivery.ProducerController.MessageWithConfirmation;
import dev.weir.actors.delivery.WorkPullingProducerController;
import dev.weir.actors.testkit.TestProbe;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.PoisonPill;
import dev.weir.tests.support.ChildJvm;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class PointToPointTest extends DeliveryTest {
  @Test
  void aDeliveryFollowsTheConfirmationOfTheOneBefore() {
    var producer = producerController();
    produce(producer, 2);
    var consumer = consumerOf(consumerController(producer, DEFAULTS));
    Delivery<String> first = consumer.receiveMessage();
    assertThat(first).isEqualTo(new Delivery<>("m1", first.confirmTo(), "p", 1));
    consumer.expectNoMessage(SECOND);
    first.confirm();
    assertThat(consumer.expectMessageClass(ConsumerController.<String>deliveryClass()).seqNr())
        .isEqualTo(2);
  }

  @Test
  void theConsumerSideDrivesDemand() {
    var producer = producerController();
    AtomicInteger sent = produce(producer, 1000);
    simulation.advance(MINUTE);
    assertThat(sent).hasValue(0);
    var consumer = consumerOf(consumerController(producer, DEFAULTS));
    simulation.advance(MINUTE);
    assertThat(sent).hasValue(50);
    for (int i = 0; i < 25; i++) {
      consumer.receiveMessage().confirm();
    }
    simulation.runUntilIdle();
    assertThat(sent).hasValue(75);
  }

  @Test
  void anAskIsAnsweredOnConfirmation() {
    var controller = producerController();
    var producer = producerOf(controller);
    var consumer = consumerOf(consumerController(controller, DEFAULTS));
    TestProbe<Long> replies = probe();
    producer.receiveMessage().askNextTo().tell(new MessageWithConfirmation<>("a", replies.ref()));
    var second = producer.expectMessageClass(ProducerController.<String>requestNextClass());
    replies.expectNoMessage(SECOND);
    consumer.receiveMessage().confirm();
    replies.expectMessage(1L);
    second.sendNextTo().tell("b");
    var third = producer.receiveMessage();
    assertThat(List.of(third.currentSeqNr(), third.confirmedSeqNr())).containsExactly(3L, 1L);
  }

  @Test
  void sendingWithoutDemandFailsTheControllerAndLosesNothingSilently() {
    var controller = producerController();
    var producer = producerOf(controller);
    consumerController(controller, DEFAULTS.withFlowControlWindow(1));
    var next = producer.receiveMessage();
    next.sendNextTo().tell("a");
    next.sendNextTo().tell("b");
    producer.expectTerminated(controller);
    assertThat(log.failures().get(0)).hasMessageContainingAll("without demand", "'p'");
    assertThat(deadTexts()).containsExactlyInAnyOrder("a", "b");
  }

  @Test
  void aRestartedProducerMayAnswerBothCopiesOfARequest() {
    var controller = producerController();
    var consumer = consumerOf(consumerController(controller, DEFAULTS.withFlowControlWindow(1)));
    var before = producerOf(controller).receiveMessage();
    var after = producerOf(controller).receiveMessage();
    before.sendNextTo().tell("a");
    after.sendNextTo().tell("b");
    consumer.receiveMessage().confirm();
    assertThat(consumer.receiveMessage().message()).isEqualTo("b");
  }

  @Test
  void theControllerStopsWithItsConsumerAndANewOneGetsWhatIsUnconfirmed() {
    var producer = producerController();
    produce(producer, 5);
    var controller = consumerController(producer, DEFAULTS);
    var consumer = consumerOf(controller);
    simulation.runUntilIdle();
    consumer.receiveMessage().confirm();
    consumer.receiveMessage();
    consumer.stop();
    probe().expectTerminated(controller);
    List<String> received = new ArrayList<>();
    consume(consumerController(producer, DEFAULTS), received);
    simulation.runUntilIdle();
    assertThat(received).containsExactly("m2", "m3", "m4", "m5");
  }

  @Test
  void aStallIsLoggedAndANewStartRedelivers() {
    var producer = producerController();
    produce(producer, 2);
    var controller = consumerController(producer, DEFAULTS);
    var stuck = consumerOf(controller);
    stuck.receiveMessage();
    stuck.expectNoMessage(Duration.ofSeconds(31));
    assertThat(log.messages())
        .singleElement()
        .asString()
        .contains("has not confirmed message 1 of producer 'p' for PT30S");
    var next = consumerOf(controller);
    Delivery<String> again = next.receiveMessage();
    assertThat(again.message()).isEqualTo("m1");
    stuck.stop();
    again.confirm();
    assertThat(next.receiveMessage().message()).isEqualTo("m2");
  }

  @Test
  void theTimeoutRedeliversAndASecondConfirmationConfirmsNothingElse() {
    var producer = producerController();
    produce(producer, 3);
    var settings = DEFAULTS.withConfirmationTimeout(Duration.ofSeconds(5));
    var consumer = consumerOf(consumerController(producer, settings));
    Delivery<String> first = consumer.receiveMessage();
    Delivery<String> again = consumer.receiveMessage();
    assertThat(again).isEqualTo(first);
    assertThat(simulation.elapsed()).hasSeconds(5);
    assertThat(log.messages()).singleElement().asString().contains("delivered again");
    simulation.advance(SECOND);
    first.confirm();
    again.confirm();
    assertThat(consumer.receiveMessage().message()).isEqualTo("m2");
    assertThat(consumer.receiveMessage().message()).isEqualTo("m2");
    assertThat(simulation.elapsed()).hasSeconds(11);
  }

  @Test
  void deliverThenStopFinishesWhatWaits() {
    var producer = producerController();
    produce(producer, 100);
    var controller = consumerController(producer, DEFAULTS.withFlowControlWindow(4));
    simulation.runUntilIdle();
    controller.tell(new ConsumerController.DeliverThenStop<>());
    List<String> received = new ArrayList<>();
    consume(controller, received);
    probe().expectTerminated(controller);
    assertThat(received).isEqualTo(texts(4));
    consume(consumerController(producer, DEFAULTS), received);
    simulation.runUntilIdle();
    assertThat(received).isEqualTo(texts(100));
  }

  @Test
  void flowControlAloneKeepsNothingForANewConsumer() {
    var producer = producerController();
    produce(producer, 5);
    var settings = DEFAULTS.withOnlyFlowControl(true).withFlowControlWindow(3);
    stop(consumerController(producer, settings));
    List<String> received = new ArrayList<>();
    consume(consumerController(producer, settings), received);
    assertThat(deadTexts()).containsExactly("m1", "m2", "m3");
    assertThat(received).containsExactly("m4", "m5");
  }

  @Test
  void whatFlowControlAloneSendsToAControllerThatIsLeavingIsADeadLetter() {
    explore(
        100,
        () -> {
          var producer = producerController();
          AtomicInteger sent = produce(producer, 100);
          var controller =
              consumerController(
                  producer, DEFAULTS.withOnlyFlowControl(true).withFlowControlWindow(4));
          simulation.runUntilIdle();
          controller.tell(new ConsumerController.DeliverThenStop<>());
          List<String> received = new ArrayList<>();
          consume(controller, received);
          stop(producer);

          assertThat(received).isEqualTo(texts(4));
          assertThat(deadTexts())
              .containsExactlyInAnyOrderElementsOf(texts(sent.get()).subList(4, sent.get()));
        });
  }

  @Test
  void whatControllersTellEachOtherIsNoDeadLetter() {
    explore(
        100,
        () -> {
          var producer = producerController();
          produce(producer, 100);
          var controller = consumerController(producer, DEFAULTS);
          var consumer = consumerOf(controller);
          consumer.receiveMessage().confirm();
          PoisonPill.sendTo(simulation.random().nextBoolean() ? producer : controller);
          simulation.runUntilIdle();

          assertThat(deadMessages()).allMatch(String.class::isInstance);
        });
  }

  @Test
  void aConsumerControllerServesOneProducerAfterAnother() {
    var controller = spawn(ConsumerController.<String>create());
    for (int i = 0; i < 2; i++) {
      var producer = producerController();
      producer.tell(new ProducerController.RegisterConsumer<>(controller));
      produce(producer, 2);
      stop(producer);
    }
    List<String> received = new ArrayList<>();
    consume(controller, received);
    simulation.runUntilIdle();
    assertThat(received).containsExactly("m1", "m2", "m1", "m2");
  }

  @Test
  void aRestartedProducerControllerIsFoundAgain() {
    var controller =
        spawn(
            Behaviors.supervise(ProducerController.create(String.class, "p", Optional.empty()))
                .onFailure(SupervisorStrategy.restart()));
    var consumer = consumerOf(consumerController(controller, DEFAULTS.withFlowControlWindow(1)));
    var next = producerOf(controller).receiveMessage();
    next.sendNextTo().tell("a");
    next.sendNextTo().tell("without demand");
    consumer.receiveMessage().confirm();
    producerOf(controller).receiveMessage().sendNextTo().tell("b");
    assertThat(consumer.receiveMessage().message()).isEqualTo("b");
  }

  @Test
  void idleControllersKeepNoTimer() {
    var producer = producerController();
    produce(producer, 3);
    consume(consumerController(producer, DEFAULTS), new ArrayList<>());
    assertThatThrownBy(() -> simulation.await(new CompletableFuture<>()))
        .hasMessageContaining("Nothing more can happen");
  }

  /** Prints a ref of its own JVM. */
  static final class Elsewhere {
    public static void main(String[] args) throws IOException {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(ActorSystem.create(Behaviors.empty(), "elsewhere"));
      }
      System.out.println(Base64.getEncoder().encodeToString(bytes.toByteArray()));
    }
  }

  @Test
  void aProducerOrConsumerFromAnotherJvmIsRefused() throws Exception {
    List<String> lines = ChildJvm.run(Elsewhere.class, List.of()).lines().toList();
    byte[] bytes = Base64.getDecoder().decode(lines.get(lines.size() - 1));
    ActorRef<?> foreign =
        (ActorRef<?>) new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
    assertThatThrownBy(() -> new ConsumerController.Start<String>(foreign.unsafeUpcast()))
        .hasMessageContaining("deliverTo must be local");
    assertThatThrownBy(() -> new ProducerController.Start<String>(foreign.unsafeUpcast()))
        .hasMessageContaining("producer must be local");
    assertThatThrownBy(
            () -> new WorkPullingProducerController.Start<String>(foreign.unsafeUpcast()))
        .hasMessageContaining("producer must be local");
  }

  @Test
  void badArgumentsAreRefusedByName() {
    for (String id : List.of("", "x".repeat(256), "a\0b", "a\ud800")) {
      assertThatThrownBy(() -> ProducerController.create(String.class, id, Optional.empty()))
          .hasMessageStartingWith("producerId must");
    }
    assertThatThrownBy(() -> DEFAULTS.withFlowControlWindow(0)).hasMessageContaining("at least 1");
    assertThatThrownBy(() -> DEFAULTS.withConfirmationTimeout(Duration.ZERO))
        .hasMessageContaining("timeout must be positive");
    assertThatThrownBy(() -> JdbcDurableQueue.create("jdbc:none:secret", Codec.utf8()))
        .hasMessageContaining("No JDBC driver")
        .hasMessageNotContaining("secret");
  }
}
