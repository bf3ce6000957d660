package dev.weir.bench;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.EventStream;
import dev.weir.actors.delivery.ConsumerController;
import dev.weir.actors.delivery.DurableProducerQueue;
import dev.weir.actors.delivery.ProducerController;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.DeadLetter;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Weir's actors, on their defaults. */
final class WeirActors implements Actors {
  private record Ping(Integer number, boolean last, ActorRef<Integer> replyTo) {}

  private final ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "bench");

  /** Each run ends with a few confirmations under way, which would be logged as dead letters. */
  WeirActors() {
    system
        .eventStream()
        .tell(new EventStream.Subscribe<>(DeadLetter.class, spawn(Behaviors.<DeadLetter>ignore())));
  }

  private <T> ActorRef<T> spawn(Behavior<T> behavior) {
    return system.systemActorOf(behavior);
  }

  @Override
  public long pingPong(List<Integer> input) {
    CompletableFuture<Long> result = new CompletableFuture<>();
    Sum sum = new Sum();
    Iterator<Integer> numbers = input.iterator();
    ActorRef<Ping> echo =
        spawn(
            Behaviors.receiveMessage(
                ping -> {
                  ping.replyTo.tell(ping.number);
                  return ping.last ? Behaviors.stopped() : Behaviors.same();
                }));
    this.<Integer>spawn(
        Behaviors.setup(
            context -> {
              echo.tell(new Ping(numbers.next(), !numbers.hasNext(), context.getSelf()));
              return Behaviors.receiveMessage(
                  number -> {
                    sum.add(number);
                    if (!numbers.hasNext()) {
                      result.complete(sum.total);
                      return Behaviors.stopped();
                    }
                    echo.tell(new Ping(numbers.next(), !numbers.hasNext(), context.getSelf()));
                    return Behaviors.same();
                  });
            }));
    return result.join();
  }

  @Override
  public long fanIn(List<List<Integer>> parts) {
    Tally tally = new Tally(parts.stream().mapToInt(List::size).sum());
    ActorRef<Integer> receiver =
        spawn(
            Behaviors.receiveMessage(
                number -> tally.add(number) ? Behaviors.stopped() : Behaviors.same()));
    for (List<Integer> part : parts) {
      spawn(
          Behaviors.setup(
              context -> {
                part.forEach(receiver::tell);
                return Behaviors.stopped();
              }));
    }
    return tally.result.join();
  }

  @Override
  public long delivery(List<Integer> input) {
    return delivery(input, Optional.empty());
  }

  /** Returns once the controllers have stopped, and so the queue is closed. */
  long delivery(List<Integer> input, Optional<DurableProducerQueue<Integer>> queue) {
    Tally tally = new Tally(input.size());
    ActorRef<Void> parent =
        spawn(
            Behaviors.setup(
                context -> {
                  ActorRef<ProducerController.Command<Integer>> sending =
                      context.spawnAnonymous(
                          ProducerController.create(Integer.class, "bench", queue));
                  ActorRef<ConsumerController.Command<Integer>> receiving =
                      context.spawnAnonymous(
                          ConsumerController.create(
                              ConsumerController.Settings.create(system)
                                  .withFlowControlWindow(Library.BUFFER)));
                  ActorRef<ConsumerController.Delivery<Integer>> consumer =
                      context.spawnAnonymous(consumer(tally));
                  receiving.tell(new ConsumerController.Start<>(consumer));
                  receiving.tell(new ConsumerController.RegisterToProducerController<>(sending));
                  sending.tell(
                      new ProducerController.Start<>(
                          context.spawnAnonymous(producer(input.iterator()))));
                  context.watch(consumer);
                  context.watch(sending);
                  return Behaviors.receiveSignal((unused, signal) -> Behaviors.stopped());
                }));
    CompletableFuture<Long> stopped = new CompletableFuture<>();
    parent.onTermination(() -> stopped.complete(tally.result.getNow(-1L)));
    return stopped.join();
  }

  private static Behavior<ProducerController.RequestNext<Integer>> producer(
      Iterator<Integer> numbers) {
    return Behaviors.receiveMessage(
        next -> {
          if (numbers.hasNext()) {
            next.sendNextTo().tell(numbers.next());
          }
          return Behaviors.same();
        });
  }

  private static Behavior<ConsumerController.Delivery<Integer>> consumer(Tally tally) {
    return Behaviors.receiveMessage(
        delivery -> {
          delivery.confirmTo().tell(ConsumerController.confirmed());
          return tally.add(delivery.message()) ? Behaviors.stopped() : Behaviors.same();
        });
  }
}
