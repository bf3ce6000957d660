package dev.weir.tests.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.actors.Behaviors;
import dev.weir.actors.SupervisorStrategy;
import dev.weir.actors.delivery.ConsumerController;
import dev.weir.actors.delivery.ConsumerController.Delivery;
import dev.weir.actors.delivery.DeliverySink;
import dev.weir.actors.delivery.DeliverySource;
import dev.weir.actors.delivery.ProducerController;
import dev.weir.actors.delivery.ProducerController.RequestNext;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.PoisonPill;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

/**
 * Producers, consumers and controllers replace each other at random moments, behind any relay. The
 * model is a list: what was sent arrives, in order for each producer, and the last producer gets
 * through. Only a restart of the producer controller may make dead letters of some.
 */
class TakeoverTest extends DeliveryTest {
  private final List<String> sent = new ArrayList<>();
  private final List<String> received = new ArrayList<>();
  private final List<CompletionStage<?>> streams = new ArrayList<>();
  private RandomGenerator random;
  private int producers;

  private void begin() {
    sent.clear();
    received.clear();
    streams.clear();
    random = simulation.random();
    producers = 0;
  }

  @Test
  void anyoneMayBeReplacedAtAnyMoment() {
    explore(
        1000,
        () -> {
          begin();
          var producer = producerController();
          play(producer, () -> {});
          assertThat(received).containsAll(sent);
          assertThat(log.failures()).isEmpty();
          for (int i = 1; i <= producers; i++) {
            String name = i + "/";
            assertThat(received.stream().distinct().filter(text -> text.startsWith(name)))
                .isEqualTo(sent.stream().filter(text -> text.startsWith(name)).toList());
          }
        });
  }

  @Test
  void consumersFindAProducerControllerThatWasRestarted() {
    explore(
        1000,
        () -> {
          begin();
          var producer =
              spawn(
                  Behaviors.supervise(
                          ProducerController.create(String.class, "p", Optional.empty()))
                      .onFailure(SupervisorStrategy.restart()));
          play(producer, () -> flood(producer));
          List<Object> accounted = new ArrayList<>(deadTexts());
          accounted.addAll(received);
          assertThat(accounted).containsAll(sent);
          assertThat(log.failures())
              .allMatch(failure -> failure.getMessage().contains("without demand"));
        });
  }

  @Test
  void workersAndTheirProducersComeAndGo() {
    explore(
        500,
        () -> {
          begin();
          var producer = workController();
          var worker = spawn(ConsumerController.create(KEY, anyWindow()));
          for (int step = 0; step < 12; step++) {
            switch (random.nextInt(4)) {
              case 0 -> streams.add(texts().runWith(DeliverySink.workPulling(producer), system));
              case 1 -> newConsumer(worker);
              default -> {
                PoisonPill.sendTo(worker);
                worker = spawn(ConsumerController.create(KEY, anyWindow()));
              }
            }
            pause();
          }
          newConsumer(worker);
          finish(DeliverySink.workPulling(producer));
          assertThat(received).containsAll(sent);
          assertThat(log.failures()).isEmpty();
        });
  }

  private void play(ActorRef<ProducerController.Command<String>> producer, Runnable mishap) {
    var consumer = newController(producer);
    for (int step = 0; step < 12; step++) {
      switch (random.nextInt(6)) {
        case 0 -> newActorProducer(producer);
        case 1 -> streams.add(texts().runWith(DeliverySink.create(producer), system));
        case 2 -> newConsumer(consumer);
        case 3 -> consumer = newController(producer);
        case 4 -> {
          PoisonPill.sendTo(consumer);
          consumer = newController(producer);
        }
        default -> mishap.run();
      }
      pause();
    }
    finish(DeliverySink.create(producer));
  }

  private void finish(Sink<String, CompletionStage<Done>> lastProducer) {
    simulation.advance(Duration.ofHours(1));
    CompletionStage<Done> last = texts().runWith(lastProducer, system);
    simulation.advance(Duration.ofDays(1));
    assertThat(last).isCompleted();
    for (CompletionStage<?> stream : streams) {
      if (stream.toCompletableFuture().isCompletedExceptionally()) {
        assertThat(failureOf(stream))
            .hasMessageFindingMatch("took over|restarted|without demand|stopped|terminated");
      }
    }
  }

  private void pause() {
    if (random.nextBoolean()) {
      simulation.advance(Duration.ofMillis(random.nextInt(random.nextBoolean() ? 30 : 5000)));
    }
  }

  private Duration moment() {
    return Duration.ofMillis(random.nextInt(10));
  }

  private ConsumerController.Settings anyWindow() {
    return DEFAULTS.withFlowControlWindow(random.nextInt(1, 8));
  }

  private String next(int producer) {
    String text = producer + "/" + sent.size();
    sent.add(text);
    return text;
  }

  private Source<String, NotUsed> texts() {
    int producer = ++producers;
    return Source.range(1, 10).throttle(1, moment().plusMillis(1)).map(n -> next(producer));
  }

  /** It answers late, so also after it has been replaced. */
  private void newActorProducer(ActorRef<ProducerController.Command<String>> controller) {
    int producer = ++producers;
    AtomicInteger left = new AtomicInteger(10);
    ActorRef<RequestNext<String>> actor =
        spawn(
            Behaviors.receiveMessageWithSame(
                request -> {
                  if (left.getAndDecrement() > 0) {
                    system
                        .scheduler()
                        .scheduleOnce(moment(), () -> request.sendNextTo().tell(next(producer)));
                  }
                }));
    controller.tell(new ProducerController.Start<>(actor));
  }

  /** Sends far more than it is asked for, which fails the controller. */
  private void flood(ActorRef<ProducerController.Command<String>> controller) {
    ActorRef<RequestNext<String>> actor =
        spawn(
            Behaviors.receiveMessage(
                request -> {
                  Collections.nCopies(30, "flood").forEach(request.sendNextTo()::tell);
                  return Behaviors.ignore();
                }));
    controller.tell(new ProducerController.Start<>(actor));
  }

  private void take(Delivery<String> delivery) {
    received.add(delivery.message());
    system.scheduler().scheduleOnce(moment(), delivery::confirm);
  }

  private void newConsumer(ActorRef<ConsumerController.Command<String>> controller) {
    if (random.nextBoolean()) {
      streams.add(DeliverySource.create(controller).runWith(Sink.foreach(this::take), system));
    } else {
      controller.tell(
          new ConsumerController.Start<>(spawn(Behaviors.receiveMessageWithSame(this::take))));
    }
  }

  private ActorRef<ConsumerController.Command<String>> newController(
      ActorRef<ProducerController.Command<String>> producer) {
    ActorRef<ProducerController.Command<String>> way =
        switch (random.nextInt(5)) {
          case 0 -> producer;
          case 1 -> new Link(system, random.nextDouble(0.3)).to(producer);
          default -> plainRelay(producer);
        };
    var controller = consumerController(way, anyWindow());
    newConsumer(controller);
    return controller;
  }

  /** Passes messages on with their sender, with none, or with itself, and never stops. */
  private ActorRef<ProducerController.Command<String>> plainRelay(
      ActorRef<ProducerController.Command<String>> producer) {
    int style = random.nextInt(3);
    return spawn(
        Behaviors.receive(
            (context, message) -> {
              if (style == 0) {
                producer.forward(message, context);
              } else {
                producer.tell(message, style == 1 ? null : context.getSelf());
              }
              return Behaviors.same();
            }));
  }
}
