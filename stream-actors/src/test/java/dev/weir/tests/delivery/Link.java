package dev.weir.tests.delivery;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.delivery.ProducerController;
import dev.weir.runtime.ActorRef;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** A relay between two controllers that drops, doubles and delays messages in both directions. */
final class Link {
  private final ActorSystem<?> system;
  private final double faultRate;
  private final Map<ActorRef<?>, ActorRef<Object>> relays = new HashMap<>();
  int dropped;
  int doubled;
  int delayed;

  Link(ActorSystem<?> system, double faultRate) {
    this.system = system;
    this.faultRate = faultRate;
  }

  /** Stands for {@code target}, and stops with it. */
  <T> ActorRef<T> to(ActorRef<T> target) {
    return relays
        .computeIfAbsent(target, absent -> system.systemActorOf(relay(target.unsafeUpcast())))
        .narrow();
  }

  private Behavior<Object> relay(ActorRef<Object> target) {
    return Behaviors.setup(
        context -> {
          context.watch(target);
          return Behaviors.receive(
              (unused, message) -> {
                carry(message, context.getSender(), target);
                return Behaviors.same();
              },
              (unused, signal) -> Behaviors.stopped());
        });
  }

  private void carry(Object message, ActorRef<Object> sender, ActorRef<Object> target) {
    if (system.isShutdown()) {
      return;
    }
    Object carried =
        message instanceof ProducerController.RegisterConsumer<?> register
            ? registration(register)
            : message;
    ActorRef<Object> back = sender.equals(system.deadLetters()) ? null : to(sender);
    int copies = 1;
    if (fault()) {
      dropped++;
      copies = 0;
    } else if (fault()) {
      doubled++;
      copies = 2;
    }
    for (int i = 0; i < copies; i++) {
      if (fault()) {
        delayed++;
        Duration delay = Duration.ofMillis(system.random().nextInt(5000));
        system.scheduler().scheduleOnce(delay, () -> target.tell(carried, back));
      } else {
        target.tell(carried, back);
      }
    }
  }

  private <A> Object registration(ProducerController.RegisterConsumer<A> register) {
    return new ProducerController.RegisterConsumer<>(to(register.consumerController()));
  }

  private boolean fault() {
    return system.random().nextDouble() < faultRate;
  }
}
