package dev.weir.tests.spread;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behaviors;
import dev.weir.actors.ServiceKey;
import dev.weir.actors.SupervisorStrategy;
import dev.weir.actors.delivery.ConsumerController;
import dev.weir.actors.delivery.DeliverySink;
import dev.weir.actors.delivery.DeliverySource;
import dev.weir.actors.delivery.ProducerController;
import dev.weir.actors.delivery.WorkPullingProducerController;
import dev.weir.actors.testkit.TestProbe;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.DeadLetter;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeliveryTest extends NodesTest {
  private static final ServiceKey<ConsumerController.Command<String>> WORKERS =
      ServiceKey.create(ConsumerController.serviceKeyClass(), "workers");
  private static final int COUNT = 60;

  private final List<String> received = new ArrayList<>();

  private ConsumerController.Settings anyWindow() {
    return ConsumerController.Settings.create().withFlowControlWindow(random.nextInt(1, 12));
  }

  /** Slow enough that the faults fall among the messages. */
  private Source<String, NotUsed> slowly(List<String> texts) {
    return Source.from(texts).throttle(1, Duration.ofMillis(random.nextInt(1, 2000)));
  }

  private ActorRef<ConsumerController.Command<String>> consume(
      ActorSystem<?> node, ActorRef<ConsumerController.Command<String>> controller) {
    DeliverySource.create(controller)
        .throttle(1, Duration.ofMillis(random.nextInt(1, 3000)))
        .runWith(
            Sink.foreach(
                delivery -> {
                  if (nodes.contains(node)) {
                    received.add(delivery.message());
                    delivery.confirm();
                  }
                }),
            node);
    return controller;
  }

  private ActorRef<ConsumerController.Command<String>> consumerOn(ActorSystem<?> node) {
    return consume(node, node.systemActorOf(ConsumerController.create(anyWindow())));
  }

  private void workerOn(ActorSystem<?> node) {
    consume(node, node.systemActorOf(ConsumerController.create(WORKERS, anyWindow())));
  }

  private static ActorRef<ProducerController.Command<String>> producerOn(
      ActorSystem<?> node, Optional<MemoryQueue> queue) {
    return node.systemActorOf(ProducerController.create(String.class, "p", queue));
  }

  /** From either side. */
  private void introduce(
      ActorSystem<?> producerNode,
      ActorRef<ProducerController.Command<String>> producer,
      ActorSystem<?> consumerNode,
      ActorRef<ConsumerController.Command<String>> consumer) {
    if (random.nextBoolean()) {
      consumer.tell(
          new ConsumerController.RegisterToProducerController<>(
              seenFrom(consumerNode, producerNode, producer)));
    } else {
      producer.tell(
          new ProducerController.RegisterConsumer<>(
              seenFrom(producerNode, consumerNode, consumer)));
    }
  }

  private void assertNothingWentWrong() {
    assertThat(log.failures()).isEmpty();
    assertThat(dead)
        .extracting(DeadLetter::message)
        .allMatch(ProducerController.RegisterConsumer.class::isInstance);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void partitionsNeitherLoseNorDoubleNorReorder(boolean durable) {
    explore(
        () -> {
          received.clear();
          ActorSystem<?> here = start();
          ActorSystem<?> there = start();
          MemoryQueue queue = new MemoryQueue();
          var producer = producerOn(here, Optional.of(queue).filter(any -> durable));
          CompletionStage<Done> sent =
              slowly(texts(COUNT)).runWith(DeliverySink.create(producer), here);
          int introduction = random.nextInt(3);
          for (int step = 0; step < 12; step++) {
            if (step == introduction) {
              introduce(here, producer, there, consumerOn(there));
            }
            pause();
            changeTheNetwork();
          }
          heal();
          settle();
          assertThat(sent).isCompleted();
          assertThat(received).isEqualTo(texts(COUNT));
          assertThat(queue.unconfirmed).isEmpty();
          assertNothingWentWrong();
        });
  }

  @Test
  void consumersThatCrashAndAreReplacedSkipNothing() {
    explore(
        () -> {
          received.clear();
          ActorSystem<?> here = start();
          var producer = producerOn(here, Optional.empty());
          CompletionStage<Done> sent =
              slowly(texts(COUNT)).runWith(DeliverySink.create(producer), here);
          ActorSystem<?> there = start();
          introduce(here, producer, there, consumerOn(there));
          for (int step = 0, replaced = 0; step < 12; step++) {
            pause();
            if (random.nextInt(3) == 0 && replaced++ < 4) {
              if (random.nextBoolean()) {
                crash(there);
              }
              there = start();
              introduce(here, producer, there, consumerOn(there));
            } else {
              changeTheNetwork();
            }
          }
          heal();
          settle();
          assertThat(sent).isCompleted();
          assertThat(received.stream().distinct()).isEqualTo(texts(COUNT));
          assertThat(log.failures()).isEmpty();
        });
  }

  @Test
  void aDurableProducerThatCrashesLeavesNothingOut() {
    explore(
        () -> {
          received.clear();
          ActorSystem<?> there = start();
          var consumer = consumerOn(there);
          MemoryQueue queue = new MemoryQueue();
          for (int life = 3; life > 0; life--) {
            ActorSystem<?> here = start();
            var producer = producerOn(here, Optional.of(queue));
            introduce(here, producer, there, consumer);
            simulation.runUntilIdle();
            slowly(texts(COUNT).subList(queue.stored.size(), COUNT))
                .runWith(DeliverySink.create(producer), here);
            for (int step = 0; step < 4; step++) {
              pause();
              changeTheNetwork();
            }
            if (life > 1) {
              crash(here);
            }
          }
          heal();
          settle();
          assertThat(received.stream().distinct()).isEqualTo(texts(COUNT));
          assertThat(queue.unconfirmed).isEmpty();
          assertThat(log.failures()).isEmpty();
        });
  }

  private ActorSystem<?> employer(MemoryQueue queue) {
    ActorSystem<?> node = start();
    var controller =
        node.systemActorOf(
            WorkPullingProducerController.create(String.class, "p", WORKERS, Optional.of(queue)));
    slowly(texts(COUNT).subList(queue.stored.size(), COUNT))
        .runWith(DeliverySink.workPulling(controller), node);
    return node;
  }

  @Test
  void everyStoredJobIsDoneWhileWorkersAndTheProducerCrash() {
    explore(
        () -> {
          received.clear();
          MemoryQueue queue = new MemoryQueue();
          workerOn(start());
          workerOn(start());
          ActorSystem<?> employer = employer(queue);
          for (int step = 0; step < 12; step++) {
            pause();
            ActorSystem<?> victim = anyOf(nodes);
            if (random.nextInt(3) > 0) {
              changeTheNetwork();
            } else if (victim == employer) {
              crash(victim);
              employer = employer(queue);
            } else {
              crash(victim);
              workerOn(start());
            }
          }
          heal();
          settle();
          assertThat(queue.stored).isEqualTo(texts(COUNT));
          assertThat(received).containsAll(queue.stored);
          assertThat(queue.unconfirmed).isEmpty();
          assertThat(log.failures()).isEmpty();
        });
  }

  @Test
  void withoutFaultsEachJobIsDoneOnceAndTheStatsCountAllNodes() {
    ActorSystem<?> here = start();
    ActorSystem<?> there = start();
    nodes.forEach(this::workerOn);
    var controller =
        here.systemActorOf(
            WorkPullingProducerController.create(String.class, "p", WORKERS, Optional.empty()));
    settle();
    simulation.await(Source.from(texts(COUNT)).runWith(DeliverySink.workPulling(controller), here));
    assertThat(received).containsExactlyInAnyOrderElementsOf(texts(COUNT));
    TestProbe<WorkPullingProducerController.WorkerStats> stats = TestProbe.create(there);
    seenFrom(there, here, controller)
        .tell(new WorkPullingProducerController.GetWorkerStats<>(stats.ref()));
    stats.expectMessage(new WorkPullingProducerController.WorkerStats(2));
  }

  @Test
  void aProducerControllerThatIsRestartedDuringAPartitionFindsItsConsumer() {
    ActorSystem<?> here = start();
    ActorSystem<?> there = start();
    var producer =
        here.systemActorOf(
            Behaviors.supervise(ProducerController.create(String.class, "p", Optional.empty()))
                .onFailure(SupervisorStrategy.restart()));
    introduce(here, producer, there, consumerOn(there));
    TestProbe<ProducerController.RequestNext<String>> greedy = TestProbe.create(here);
    producer.tell(new ProducerController.Start<>(greedy.ref()));
    settle();
    ActorRef<String> next = greedy.receiveMessage().sendNextTo();
    isolate(there);
    settle();
    List.of("asked for", "one too many").forEach(next::tell);
    settle();
    assertThat(log.failures()).singleElement().asString().contains("without demand");
    heal();
    simulation.await(Source.from(texts(3)).runWith(DeliverySink.create(producer), here));
    assertThat(received).isEqualTo(texts(3));
  }

  @Test
  void aConsumerThatIsOutOfReachGivesNoDemand() {
    ActorSystem<?> here = start();
    ActorSystem<?> there = start();
    var producer = producerOn(here, Optional.empty());
    introduce(here, producer, there, consumerOn(there));
    settle();
    isolate(there);
    settle();
    TestProbe<ProducerController.RequestNext<String>> probe = TestProbe.create(here);
    producer.tell(new ProducerController.Start<>(probe.ref()));
    probe.expectNoMessage(Duration.ofMinutes(1));
    heal();
    settle();
    assertThat(probe.receiveMessage().currentSeqNr()).isEqualTo(1);
  }

  @Test
  void aWorkerThatIsCutOffAgainAndAgainHoldsOneWindow() {
    ActorSystem<?> here = start();
    ActorSystem<?> there = start();
    var worker =
        there.systemActorOf(
            ConsumerController.create(
                WORKERS, ConsumerController.Settings.create().withFlowControlWindow(5)));
    var controller =
        here.systemActorOf(
            WorkPullingProducerController.create(String.class, "p", WORKERS, Optional.empty()));
    Source.from(texts(COUNT)).runWith(DeliverySink.workPulling(controller), here);
    for (int i = 0; i < 5; i++) {
      settle();
      isolate(there); // The end of its session never reaches the worker.
      settle();
      heal();
    }
    settle();
    consume(there, worker);
    settle();
    assertThat(received).isEqualTo(texts(COUNT));
  }

  @Test
  void aThirdNodeCanIntroduceAndStopAConsumerController() {
    ActorSystem<?> here = start();
    ActorSystem<?> there = start();
    ActorSystem<?> third = start();
    var producer = producerOn(here, Optional.empty());
    var consumer = seenFrom(third, there, consumerOn(there));
    settle();
    consumer.tell(
        new ConsumerController.RegisterToProducerController<>(seenFrom(third, here, producer)));
    simulation.await(Source.from(texts(3)).runWith(DeliverySink.create(producer), here));
    assertThat(received).isEqualTo(texts(3));
    consumer.tell(new ConsumerController.DeliverThenStop<>());
    TestProbe.create(third).expectTerminated(consumer);
    settle();
    assertNothingWentWrong();
  }

  @Test
  void aProducerOrConsumerThatIsRemoteFromItsControllerIsRefused() {
    ActorSystem<?> here = start();
    ActorSystem<?> there = start();
    settle();
    ActorRef<Object> far = seenFrom(here, there, there.systemActorOf(Behaviors.ignore()));
    List<Runnable> attempts =
        List.of(
            () -> far.tell(new ConsumerController.Start<>(far.narrow())),
            () -> far.tell(new ProducerController.Start<>(far.narrow())),
            () -> far.tell(new WorkPullingProducerController.Start<>(far.narrow())),
            () -> DeliverySource.create(far.narrow()),
            () -> DeliverySink.create(far.narrow()),
            () -> DeliverySink.workPulling(far.narrow()));
    for (Runnable attempt : attempts) {
      assertThatThrownBy(attempt::run)
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("must be local to its controller");
    }
    List<Object> starts =
        List.of(
            new ConsumerController.Start<>(here.ignoreRef()),
            new ProducerController.Start<>(here.ignoreRef()),
            new WorkPullingProducerController.Start<>(here.ignoreRef()));
    starts.forEach(far::tell);
    settle();
    assertThat(dead).extracting(DeadLetter::message).isEqualTo(starts);
    assertThat(log.messages())
        .filteredOn(line -> line.contains("must be local to its controller"))
        .isNotEmpty();
  }

  private record NoCodec() {}

  private void assertRefused(Object message, String reason) {
    ActorSystem<?> here = start();
    ActorSystem<?> there = start();
    var producer =
        here.systemActorOf(ProducerController.create(Object.class, "p", Optional.empty()));
    var consumer = there.systemActorOf(ConsumerController.create());
    producer.tell(new ProducerController.RegisterConsumer<>(seenFrom(here, there, consumer)));
    CompletionStage<Done> sent =
        Source.single(message).runWith(DeliverySink.create(producer), here);
    settle();
    assertThat(sent).isCompletedExceptionally();
    assertThatThrownBy(sent.toCompletableFuture()::join)
        .hasMessageContainingAll("Message 1 of the controller of producer 'p' cannot be", reason);
    assertThat(dead).extracting(DeadLetter::message).containsExactly(message);
  }

  @Test
  void aMessageWithoutACodecFailsTheProducer() {
    assertRefused(new NoCodec(), "NoCodec");
  }

  @Test
  void aMessageThatIsTooLargeFailsTheProducer() {
    assertRefused("x".repeat(5_000_000), "bytes");
  }

  @Test
  void aMessageThatTheOtherNodeCannotReadFailsTheProducer() {
    assertRefused(new Unreadable(), "cannot read it");
  }
}
