package dev.weir.examples.soak;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.AskPattern;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.EventStream;
import dev.weir.actors.SupervisorStrategy;
import dev.weir.actors.stream.ActorFlow;
import dev.weir.examples.soak.Ledger.Token;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.DeadLetter;
import dev.weir.runtime.PoisonPill;
import dev.weir.stage.Materializer;
import java.time.Duration;

/**
 * One system for the whole soak, whose guardian spawns and watches workers that restart and stop. A
 * token that becomes a dead letter counts as discarded.
 */
final class Actors extends Load {
  private record Hire(ActorRef<ActorRef<Object>> replyTo) {}

  private record Echo(Token token, ActorRef<Token> replyTo) {}

  private final ActorSystem<Hire> system;
  private final ActorRef<Echo> echo;

  Actors(Materializer materializer) {
    super("actors", materializer);
    system = ActorSystem.create(guardian(), "soak", materializer);
    echo =
        system.systemActorOf(
            Behaviors.<Echo>receiveMessageWithSame(asked -> asked.replyTo.tell(asked.token)));
    ActorRef<DeadLetter> office =
        system.systemActorOf(
            Behaviors.<DeadLetter>receiveMessageWithSame(
                letter -> Ledger.discardTokensIn(letter.message())));
    system.eventStream().tell(new EventStream.Subscribe<>(DeadLetter.class, office));
  }

  private Behavior<Hire> guardian() {
    return Behaviors.receive(
        (context, hire) -> {
          ActorRef<Object> worker = context.spawnAnonymous(worker());
          context.watch(worker);
          hire.replyTo.tell(worker);
          return Behaviors.same();
        },
        (context, signal) -> Behaviors.same());
  }

  private Behavior<Object> worker() {
    Behavior<Object> working =
        Behaviors.withTimers(
            timers -> {
              timers.startSingleTimer("too late", Duration.ofHours(1));
              return Behaviors.receiveMessageWithSame(
                  message -> {
                    ((Token) message).deliver();
                    failOnceIn(100, message);
                  });
            });
    return Behaviors.supervise(working)
        .onFailure(PlannedFailure.class, SupervisorStrategy.restart());
  }

  @Override
  void round() throws Exception {
    for (int i = 0; i < 10; i++) {
      ActorRef<Object> worker =
          await(AskPattern.ask(system, Hire::new, PATIENCE, system.scheduler()));
      tell(worker, upTo(100));
      PoisonPill.sendTo(worker);
      tell(worker, upTo(10));
    }
    await(
        deliver(
            ledger
                .tokens()
                .take(upTo(200))
                .via(ActorFlow.<Token, Echo, Token>ask(echo, PATIENCE, Echo::new))));
    awaitThat("the actors have settled every token", () -> ledger.outstanding() == 0);
  }

  private void tell(ActorRef<Object> worker, int tokens) {
    for (int i = 0; i < tokens; i++) {
      worker.tell(ledger.issue());
    }
  }

  @Override
  void stop() throws Exception {
    system.terminate();
    await(system.getWhenTerminated());
  }
}
