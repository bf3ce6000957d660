package dev.weir.tests.delivery;

import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.ServiceKey;
import dev.weir.actors.delivery.ConsumerController;
import dev.weir.actors.delivery.ConsumerController.Delivery;
import dev.weir.actors.delivery.ProducerController;
import dev.weir.actors.delivery.ProducerController.RequestNext;
import dev.weir.actors.delivery.WorkPullingProducerController;
import dev.weir.actors.testkit.TestProbe;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.PoisonPill;
import dev.weir.tests.actors.SystemTest;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Makes controllers, and their producers and consumers. */
abstract class DeliveryTest extends SystemTest<Void> {
  static final Duration MINUTE = Duration.ofMinutes(1);
  static final ConsumerController.Settings DEFAULTS = ConsumerController.Settings.create();
  static final ServiceKey<ConsumerController.Command<String>> KEY =
      ServiceKey.create(ConsumerController.serviceKeyClass(), "workers");

  @Override
  protected final Behavior<Void> guardian() {
    return Behaviors.empty();
  }

  final <T> TestProbe<T> probe() {
    return TestProbe.create(system);
  }

  /** Stops an actor once everything has come to rest. */
  final void stop(ActorRef<?> actor) {
    simulation.runUntilIdle();
    PoisonPill.sendTo(actor);
    simulation.runUntilIdle();
  }

  final List<Object> deadTexts() {
    return deadMessages().stream().filter(String.class::isInstance).toList();
  }

  static List<String> texts(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(n -> "m" + n).toList();
  }

  final ActorRef<ProducerController.Command<String>> producerController() {
    return spawn(ProducerController.create(String.class, "p", Optional.empty()));
  }

  final ActorRef<WorkPullingProducerController.Command<String>> workController() {
    return spawn(WorkPullingProducerController.create(String.class, "p", KEY, Optional.empty()));
  }

  final TestProbe<RequestNext<String>> producerOf(
      ActorRef<ProducerController.Command<String>> controller) {
    TestProbe<RequestNext<String>> producer = probe();
    controller.tell(new ProducerController.Start<>(producer.ref()));
    return producer;
  }

  /** Sends "m1", "m2" and so on, and returns how many it has sent. */
  final AtomicInteger produce(ActorRef<ProducerController.Command<String>> controller, int count) {
    AtomicInteger sent = new AtomicInteger();
    ActorRef<RequestNext<String>> producer =
        spawn(
            Behaviors.receiveMessageWithSame(
                next -> {
                  if (sent.get() < count) {
                    next.sendNextTo().tell("m" + sent.incrementAndGet());
                  }
                }));
    controller.tell(new ProducerController.Start<>(producer));
    return sent;
  }

  final ActorRef<ConsumerController.Command<String>> consumerController(
      ActorRef<ProducerController.Command<String>> producer, ConsumerController.Settings settings) {
    ActorRef<ConsumerController.Command<String>> controller =
        spawn(ConsumerController.create(settings));
    controller.tell(new ConsumerController.RegisterToProducerController<>(producer));
    return controller;
  }

  final TestProbe<Delivery<String>> consumerOf(
      ActorRef<ConsumerController.Command<String>> controller) {
    TestProbe<Delivery<String>> consumer = probe();
    controller.tell(new ConsumerController.Start<>(consumer.ref()));
    return consumer;
  }

  /** Confirms everything, and returns the consumer. */
  final ActorRef<Delivery<String>> consume(
      ActorRef<ConsumerController.Command<String>> controller, List<String> into) {
    ActorRef<Delivery<String>> consumer =
        spawn(
            Behaviors.receiveMessageWithSame(
                delivery -> {
                  into.add(delivery.message());
                  delivery.confirmTo().tell(ConsumerController.confirmed());
                }));
    controller.tell(new ConsumerController.Start<>(consumer));
    return consumer;
  }

  final Throwable failureOf(CompletionStage<?> future) {
    return simulation.await(
        future.handle(
            (value, failure) ->
                failure instanceof CompletionException ? failure.getCause() : failure));
  }
}
