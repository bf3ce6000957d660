package dev.weir.tests.delivery;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.EventStream;
import dev.weir.actors.ServiceKey;
import dev.weir.actors.delivery.ConsumerController;
import dev.weir.actors.delivery.ConsumerController.Delivery;
import dev.weir.actors.delivery.ProducerController;
import dev.weir.actors.delivery.ProducerController.RequestNext;
import dev.weir.actors.delivery.WorkPullingProducerController;
import dev.weir.actors.testkit.TestProbe;
import dev.weir.function.Effect;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.DeadLetter;
import dev.weir.runtime.PoisonPill;
import dev.weir.testkit.Simulation;
import dev.weir.tests.support.CapturedLog;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Runs each test with an actor system in a simulation, and records dead letters and the log. */
abstract class DeliveryTest {
  static final Duration SECOND = Duration.ofSeconds(1);
  static final Duration MINUTE = Duration.ofMinutes(1);
  static final ConsumerController.Settings DEFAULTS = ConsumerController.Settings.create();
  static final ServiceKey<ConsumerController.Command<String>> KEY =
      ServiceKey.create(ConsumerController.serviceKeyClass(), "workers");

  @RegisterExtension final CapturedLog log = new CapturedLog();
  final List<Object> dead = new ArrayList<>();
  Simulation simulation;
  ActorSystem<Void> system;

  @BeforeEach
  final void open() {
    use(Simulation.create(1));
  }

  @AfterEach
  final void close() {
    system.terminate();
    simulation.await(system.getWhenTerminated());
  }

  private void use(Simulation next) {
    simulation = next;
    dead.clear();
    log.clear();
    system = ActorSystem.create(Behaviors.empty(), "test", next.materializer());
    ActorRef<DeadLetter> collector =
        spawn(Behaviors.receiveMessageWithSame(letter -> dead.add(letter.message())));
    system.eventStream().tell(new EventStream.Subscribe<>(DeadLetter.class, collector));
  }

  final void explore(int runs, Effect body) {
    Simulation.explore(
        runs,
        next -> {
          use(next);
          body.apply();
          close();
        });
  }

  final <T> ActorRef<T> spawn(Behavior<T> behavior) {
    return system.systemActorOf(behavior);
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
    simulation.runUntilIdle();
    return dead.stream().filter(String.class::isInstance).toList();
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
