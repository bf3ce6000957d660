package dev.weir.tests.delivery;

import dev.weir.actors.ActorContext;
import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.delivery.Codec;
import dev.weir.actors.delivery.ConsumerController;
import dev.weir.actors.delivery.ConsumerController.Delivery;
import dev.weir.actors.delivery.JdbcDurableQueue;
import dev.weir.actors.delivery.ProducerController;
import dev.weir.actors.delivery.ProducerController.MessageWithConfirmation;
import dev.weir.actors.delivery.ProducerController.RequestNext;
import dev.weir.runtime.ActorRef;
import java.util.Optional;

/**
 * Produces and consumes without end, and prints both. The consumer stays behind, so that whenever
 * the JVM dies some acknowledged messages exist only in the database.
 */
final class CrashVictim {
  private static final int LAG = 10;

  private final String run;
  private long acknowledged;
  private Delivery<?> held;

  private CrashVictim(String run) {
    this.run = run + "/";
  }

  /** Arguments: the database's URL, and a name for this run. */
  public static void main(String[] args) {
    var queue = JdbcDurableQueue.create(args[0], Codec.utf8());
    var system =
        ActorSystem.create(
            ProducerController.create(String.class, "p", Optional.of(queue)), "victim");
    ActorRef<Object> self =
        system.systemActorOf(Behaviors.receive(new CrashVictim(args[1])::receive));
    var consumerController = system.systemActorOf(ConsumerController.<String>create());
    consumerController.tell(new ConsumerController.Start<>(self.narrow()));
    system.tell(new ProducerController.RegisterConsumer<>(consumerController));
    system.tell(new ProducerController.Start<>(self.narrow()));
    system.getWhenTerminated().toCompletableFuture().join();
  }

  private Behavior<Object> receive(ActorContext<Object> context, Object message) {
    if (message instanceof RequestNext<?> next) {
      next.askNextTo()
          .unsafeUpcast()
          .tell(
              new MessageWithConfirmation<>(run + next.currentSeqNr(), context.getSelf().narrow()));
    } else if (message instanceof Long seqNr) {
      acknowledged = seqNr;
      System.out.println("acknowledged " + run + seqNr);
    } else {
      held = (Delivery<?>) message;
    }
    if (held != null && (isReplay(held) || held.seqNr() + LAG <= acknowledged)) {
      System.out.println("delivered " + held.message());
      held.confirm();
      held = null;
    }
    return Behaviors.same();
  }

  private boolean isReplay(Delivery<?> delivery) {
    return !delivery.message().toString().startsWith(run);
  }
}
