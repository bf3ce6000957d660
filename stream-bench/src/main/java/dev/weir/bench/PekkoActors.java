package dev.weir.bench;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.delivery.ConsumerController;
import org.apache.pekko.actor.typed.delivery.ProducerController;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/** Pekko Typed. */
final class PekkoActors implements Actors {
  private record Ping(Integer number, boolean last, ActorRef<Integer> replyTo) {}

  private final ActorSystem<Void> system =
      ActorSystem.create(Behaviors.empty(), "bench", PekkoLibrary.CONFIG);

  private <T> ActorRef<T> spawn(Behavior<T> behavior) {
    return system.systemActorOf(behavior, UUID.randomUUID().toString(), Props.empty());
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
    Tally tally = new Tally(input.size());
    this.<Void>spawn(
        Behaviors.setup(
            context -> {
              ActorRef<ProducerController.Command<Integer>> sending =
                  context.spawnAnonymous(
                      ProducerController.create(Integer.class, "bench", Optional.empty()));
              ActorRef<ConsumerController.Command<Integer>> receiving =
                  context.spawnAnonymous(
                      ConsumerController.create(
                          ConsumerController.Settings$.MODULE$
                              .create(system)
                              .withFlowControlWindow(Library.BUFFER)));
              ActorRef<ConsumerController.Delivery<Integer>> consumer =
                  context.spawnAnonymous(consumer(tally));
              receiving.tell(new ConsumerController.Start<>(consumer));
              receiving.tell(new ConsumerController.RegisterToProducerController<>(sending));
              sending.tell(
                  new ProducerController.Start<>(
                      context.spawnAnonymous(producer(input.iterator()))));
              context.watch(consumer);
              return Behaviors.receive(
                  (unused, message) -> Behaviors.same(), (unused, signal) -> Behaviors.stopped());
            }));
    return tally.result.join();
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
