package dev.weir.tests.actors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.actors.AbstractBehavior;
import dev.weir.actors.ActorContext;
import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.DispatcherSelector;
import dev.weir.actors.PostStop;
import dev.weir.actors.Receive;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.PoisonPill;
import dev.weir.runtime.Terminated;
import dev.weir.stage.Materializer;
import dev.weir.testkit.CallingThreadDispatcher;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class BehaviorsTest extends ActorTest {
  private final class Echo extends AbstractBehavior<String> {
    Echo(ActorContext<String> context) {
      super(context);
    }

    @Override
    public Receive<String> createReceive() {
      return newReceiveBuilder().onAnyMessage(message -> seen(getContext().getSelf())).build();
    }
  }

  private <T> Behavior<T> seen(Object event) {
    events.add(event);
    return Behaviors.same();
  }

  @Test
  void aBuilderPicksSignalsByTestAndByEquality() {
    ActorRef<Void> wanted = spawn(Behaviors.stopped());
    ActorRef<Void> other = spawn(Behaviors.stopped());
    Behavior<String> cases =
        Behaviors.receive(String.class)
            .onMessageEquals("odd", Behaviors::unhandled)
            .onAnyMessage(this::seen)
            .onSignal(Terminated.class, end -> end.getRef().equals(wanted), end -> seen("wanted"))
            .onSignal(Terminated.class, end -> seen("other"))
            .onSignalEquals(PostStop.instance(), () -> seen("stopped"))
            .build();
    simulation.runUntilIdle();
    ActorRef<String> actor =
        spawn(
            Behaviors.setup(
                context -> {
                  List.of(other, wanted).forEach(context::watch);
                  return cases;
                }));
    simulation.runUntilIdle();
    List.of("odd", "any").forEach(actor::tell);
    PoisonPill.sendTo(actor);
    assertThat(events()).containsExactly("other", "wanted", "any", "stopped");
    assertThat(deadMessages()).containsExactly("odd");
  }

  @Test
  void anAbstractBehaviorServesOnlyTheActorOfItsContext() {
    CompletableFuture<Echo> made = new CompletableFuture<>();
    ActorRef<String> own =
        spawn(
            Behaviors.setup(
                context -> {
                  Echo echo = new Echo(context);
                  made.complete(echo);
                  return echo;
                }));
    own.tell("hello");
    assertThat(events()).containsExactly(own);
    ActorRef<String> foreign = spawn(simulation.await(made));
    foreign.tell("hello");
    assertThat(hasStopped(foreign)).isTrue();
    assertThat(log.failures().get(0)).hasMessageContaining("create it in Behaviors.setup");
  }

  @Test
  void aContextGivesItsSystemAndTheActorsLog() {
    ActorContext<Job> context = inside(spawn(worker("actor")), own -> own);
    assertThat(context.getSystem().name()).isEqualTo("test");
    context.getLog().log(System.Logger.Level.WARNING, "noted");
    assertThat(log.messages()).containsExactly("noted");
  }

  @Test
  void aSelectorPicksAmongTheDispatchersOfTheEnvironment() {
    Materializer environment =
        simulation
            .materializerBuilder()
            .blockingDispatcher(CallingThreadDispatcher.instance())
            .build();
    ActorSystem<Void> other = ActorSystem.create(Behaviors.empty(), "other", environment);
    other
        .systemActorOf(worker("parent"), "parent", DispatcherSelector.blocking())
        .tell(
            context -> {
              context
                  .spawnAnonymous(worker("a"), DispatcherSelector.defaultDispatcher())
                  .tell(note("default"));
              context
                  .spawnAnonymous(worker("b"), DispatcherSelector.sameAsParent())
                  .tell(note("blocking"));
            });
    assertThat(events).containsExactly("blocking");
    assertThat(events()).containsExactly("blocking", "default");
    other.shutdown();
    simulation.await(other.whenTerminated());
  }
}
