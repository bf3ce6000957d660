package dev.weir.tests.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.actors.AbstractBehavior;
import dev.weir.actors.ActorContext;
import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.DeathPactException;
import dev.weir.actors.InvalidActorNameException;
import dev.weir.actors.MailboxSelector;
import dev.weir.actors.PostStop;
import dev.weir.actors.Props;
import dev.weir.actors.Receive;
import dev.weir.actors.SupervisorStrategy;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.DeadLetter;
import dev.weir.runtime.Dispatcher;
import dev.weir.runtime.PoisonPill;
import dev.weir.runtime.Terminated;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LifecycleTest extends ActorTest {
  @Test
  void takenAndInvalidNamesAreRefused() {
    system.tell(
        context -> {
          ActorRef<Object> named = context.spawn(Behaviors.empty(), "a");
          ActorRef<Object> anonymous = context.spawnAnonymous(Behaviors.empty());
          for (String name : List.of("a", "", "$1", "a/b", "a b", "..", "a#1", "a\n")) {
            assertThatThrownBy(() -> context.spawn(Behaviors.empty(), name))
                .isInstanceOf(InvalidActorNameException.class)
                .hasMessageContaining("'" + name + "'");
          }
          assertThatThrownBy(() -> context.spawn(Behaviors.same(), "b"))
              .hasMessageContaining("same()");
          assertThatThrownBy(() -> context.stop(context.getSelf()))
              .hasMessageContaining("no child");
          events.add(context.getChildren().equals(List.of(named, anonymous)));
          events.add(context.getChild("a").equals(Optional.of(named)));
        });
    assertThat(events()).containsExactly(true, true);
    assertThatThrownBy(() -> ActorSystem.create(Behaviors.empty(), "my system"))
        .isInstanceOf(InvalidActorNameException.class);
  }

  @Test
  void aContextRefusesUseFromOutside() {
    ActorContext<Job> leaked = inside(system, context -> context);
    assertThatThrownBy(() -> leaked.spawnAnonymous(Behaviors.empty()))
        .hasMessageContaining("spawn may be called only by");
  }

  @Test
  void terminationGoesFromChildrenToParentsAndThenToStreams() {
    explore(
        200,
        () -> {
          ActorRef<Job> child = inside(system, c -> c.spawn(worker("child"), "child"));
          inside(child, c -> c.spawn(worker("grandchild"), "grandchild"));
          spawn(worker("helper"));
          Source.never().run(system).whenComplete((done, failure) -> events.add("stream"));
          close();
          assertThat(events)
              .containsExactly(
                  "grandchild PostStop",
                  "child PostStop",
                  "guardian PostStop",
                  "helper PostStop",
                  "stream");
          assertThat(log.messages()).isEmpty();
          assertThat(simulation.materializer().isShutdown()).isFalse();
        });
  }

  @Test
  void aSystemEndsWithItsGuardianAndWithItsEnvironment() {
    ActorSystem<Job> other =
        ActorSystem.create(worker("other"), "other", simulation.materializer());
    system.tell(failWith(boom));
    simulation.await(system.getWhenTerminated());
    assertThat(log.failures()).containsExactly(boom);
    assertThatThrownBy(() -> spawn(Behaviors.empty())).hasMessageContaining("terminated");
    assertThat(other.isShutdown()).isFalse();
    simulation.materializer().shutdown();
    simulation.await(other.getWhenTerminated());
  }

  @Test
  void aNameIsFreeForWhoeverSeesTheTermination() {
    explore(
        100,
        () -> {
          ActorRef<Job> first = inside(system, c -> c.spawn(worker("first"), "a"));
          system.tell(
              context -> {
                context.watchWith(first, again -> again.spawn(worker("second"), "a"));
                context.stop(first);
              });
          simulation.runUntilIdle();
          system.tell(context -> context.stop(first));
          assertThat(events()).containsExactly("first PostStop");
          List<ActorRef<Void>> children = inside(system, ActorContext::getChildren);
          assertThat(children).hasSize(1);
        });
  }

  @Test
  void terminatedComesOnceAndAfterTheLastMessageAndNotAfterUnwatch() {
    explore(
        100,
        () -> {
          ActorRef<Job> watched = spawn(worker("watched"));
          system.tell(
              context -> {
                context.watch(watched);
                context.watch(watched);
              });
          watched.tell(context -> system.tell(note("last words")));
          PoisonPill.sendTo(watched);
          simulation.runUntilIdle();
          system.tell(
              context -> {
                context.watch(watched);
                context.unwatch(watched);
              });
          events().remove("watched PostStop");
          assertThat(events).containsExactly("last words", new Terminated(watched));
        });
  }

  @Test
  void anUnhandledTerminatedFailsTheWatcher() {
    ActorRef<Object> gone = spawn(Behaviors.stopped());
    ActorRef<Object> watcher =
        spawn(
            Behaviors.setup(
                context -> {
                  context.watch(gone);
                  return Behaviors.empty();
                }));
    assertThat(hasStopped(watcher)).isTrue();
    assertThat(log.failures())
        .singleElement()
        .isInstanceOfSatisfying(
            DeathPactException.class, failure -> assertThat(failure.getRef()).isSameAs(gone));
  }

  @Test
  void everyMessageIsHandledOrDeadExactlyOnceAndInOrder() {
    explore(
        500,
        () -> {
          List<Integer> handled = new ArrayList<>();
          Behavior<Integer> flaky =
              Behaviors.setup(
                  context -> {
                    context.spawnAnonymous(Behaviors.empty());
                    return Behaviors.receiveMessageWithSame(
                        n -> {
                          handled.add(n);
                          if (simulation.random().nextInt(5) == 0) {
                            throw boom;
                          }
                        });
                  });
          SupervisorStrategy strategy =
              simulation.random().nextBoolean()
                  ? SupervisorStrategy.restart()
                  : SupervisorStrategy.restartWithBackoff(SECOND, SECOND, 0.5).withStashCapacity(3);
          Behavior<Integer> supervised =
              Behaviors.supervise(flaky).onFailure(strategy.withLoggingEnabled(false));
          ActorRef<Integer> actor =
              inside(system, c -> c.spawnAnonymous(supervised, MailboxSelector.bounded(6)));
          int stopAt = simulation.random().nextInt(50);
          for (int n = 0; n < 40; n++) {
            actor.tell(n, n % 2 == 0 ? null : system);
            if (n == stopAt) {
              system.tell(context -> context.stop(actor));
            }
            if (simulation.random().nextInt(4) == 0) {
              simulation.advance(Duration.ofMillis(400));
            }
          }
          simulation.advance(Duration.ofMinutes(1));
          assertThat(handled).isSorted();
          List<Object> all = new ArrayList<>(deadMessages());
          all.addAll(handled);
          assertThat(all)
              .containsExactlyInAnyOrderElementsOf(IntStream.range(0, 40).boxed().toList());
          assertThat(log.failures()).isEmpty();
        });
  }

  @Test
  void aFullMailboxRefusesAtOnceButTakesAPill() {
    ActorRef<Object> actor =
        system.systemActorOf(
            Behaviors.receiveMessageWithSame(events::add), "bounded", MailboxSelector.bounded(2));
    List.of(1, 2, 3).forEach(actor::tell);
    simulation.runUntilIdle();
    List.of(4, 5).forEach(actor::tell);
    PoisonPill.sendTo(actor);
    assertThat(hasStopped(actor)).isTrue();
    assertThat(events).containsExactly(1, 2, 4, 5);
    assertThat(dead).containsExactly(new DeadLetter(3, null, actor, DeadLetter.Reason.OVERFLOW));
  }

  @Test
  void anActorWhoseDispatcherRefusesStops() {
    Dispatcher refusing =
        Dispatcher.fromExecutor(
            task -> {
              throw boom;
            });
    ActorRef<Job> actor =
        system.systemActorOf(worker("a"), "a", Props.empty().withDispatcher(refusing));
    Job job = note("never");
    actor.tell(job);
    assertThat(hasStopped(actor)).isTrue();
    assertThat(deadMessages()).containsExactly(job);
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void casesAreTriedInOrderAndTheRestIsUnhandled() {
    class Cases extends AbstractBehavior<Object> {
      Cases(ActorContext<Object> context) {
        super(context);
      }

      private Behavior<Object> seen(Object event) {
        events.add(event);
        return this;
      }

      @Override
      protected Receive<Object> createReceive() {
        return newReceiveBuilder()
            .onMessageEquals("stop", () -> Behaviors.stopped(() -> events.add("afterwards")))
            .onMessage(Integer.class, n -> n < 0, n -> seen("negative"))
            .onMessage(Integer.class, this::seen)
            .onSignal(PostStop.class, this::seen)
            .build();
      }
    }
    ActorRef<Object> actor = spawn(Behaviors.setup(Cases::new));
    List.of(-1, 1, "other", "stop").forEach(actor::tell);
    assertThat(events()).containsExactly("negative", 1, PostStop.instance(), "afterwards");
    assertThat(dead)
        .containsExactly(new DeadLetter("other", null, actor, DeadLetter.Reason.UNHANDLED));
  }

  @Test
  void aNullBehaviorIsNamed() {
    spawn(Behaviors.<String>receiveMessage(message -> null)).tell("x");
    simulation.runUntilIdle();
    assertThat(log.failures().get(0)).hasMessageContaining("Behaviors.same()");
  }
}
