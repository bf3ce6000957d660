package dev.weir.tests.actors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.StashBuffer;
import dev.weir.actors.StashOverflowException;
import dev.weir.actors.SupervisorStrategy;
import dev.weir.actors.TimerScheduler;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.PoisonPill;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class TimerAndStashTest extends ActorTest {
  private TimerScheduler<Job> timers;

  private ActorRef<Job> withTimers() {
    Behavior<Job> behavior =
        Behaviors.withTimers(
            given -> {
              timers = given;
              return worker("actor");
            });
    return spawn(Behaviors.supervise(behavior).onFailure(SupervisorStrategy.restart()));
  }

  private Job stamp(String name) {
    return context -> events.add(name + simulation.elapsed().toSeconds());
  }

  @Test
  void timersFireOnceOrRepeatUntilCancelled() {
    ActorRef<Job> actor = withTimers();
    actor.tell(
        context -> {
          timers.startSingleTimer("once", stamp("replaced"), SECOND);
          timers.startSingleTimer("once", stamp("once"), Duration.ofSeconds(5));
          timers.startTimerWithFixedDelay("delay", stamp("delay"), Duration.ofSeconds(3));
          timers.startTimerAtFixedRate("rate", stamp("rate"), SECOND, Duration.ofSeconds(3));
          context.scheduleOnce(Duration.ofSeconds(2), actor, stamp("plain"));
        });
    simulation.advance(Duration.ofSeconds(6));
    actor.tell(
        context -> {
          timers.cancel("rate");
          events.add(List.of(timers.isTimerActive("once"), timers.isTimerActive("delay")));
        });
    simulation.advance(Duration.ofSeconds(3));
    assertThat(events)
        .containsExactly(
            "rate1",
            "plain2",
            "delay3",
            "rate4",
            "once5",
            "delay6",
            List.of(false, true),
            "delay9");
  }

  @Test
  void noTimerSurvivesItsCancellationOrARestart() {
    explore(
        200,
        () -> {
          ActorRef<Job> actor = withTimers();
          Job end = simulation.random().nextBoolean() ? failWith(boom) : c -> timers.cancelAll();
          actor.tell(
              context -> {
                actor.tell(end);
                timers.startSingleTimer(note("stale"), Duration.ZERO);
              });
          simulation.advance(SECOND);
          assertThat(events).doesNotContain("stale");
          assertThat(dead).isEmpty();
        });
  }

  private Behavior<String> closed(StashBuffer<String> stash) {
    Behavior<String> open =
        Behaviors.receive(
            (context, message) -> {
              if (message.equals("fail")) {
                throw boom;
              }
              events.add(message + " from " + context.getSender().path().name());
              return Behaviors.same();
            });
    return Behaviors.receiveMessage(
        message ->
            switch (message) {
              case "open" -> stash.unstashAll(open);
              case "open for one" -> stash.unstash(open, 1, String::strip);
              case "crash" -> throw boom;
              default -> {
                stash.stash(message);
                yield Behaviors.same();
              }
            });
  }

  private ActorRef<String> stashing(SupervisorStrategy strategy) {
    return spawn(Behaviors.supervise(Behaviors.withStash(3, this::closed)).onFailure(strategy));
  }

  @Test
  void unstashedMessagesComeFirstWithTheirSendersAndSurviveAFailure() {
    ActorRef<String> actor = stashing(SupervisorStrategy.resume());
    actor.tell("a", system);
    List.of("fail", "b", "open", "c").forEach(actor::tell);
    assertThat(events()).containsExactly("a from user", "b from deadLetters", "c from deadLetters");
  }

  @Test
  void whatAStashCannotKeepIsADeadLetter() {
    ActorRef<String> actor = stashing(SupervisorStrategy.restart());
    List.of("a", "b", "c", "d", " e ", "f", "open for one").forEach(actor::tell);
    PoisonPill.sendTo(actor);
    assertThat(deadMessages()).containsExactly("d", "a", "b", "c", "f");
    assertThat(events).containsExactly("e from deadLetters");
    assertThat(log.failures().get(0))
        .isInstanceOf(StashOverflowException.class)
        .hasMessageContaining("capacity is 3");
  }

  @Test
  void aStashOutsideTheSupervisorOutlivesARestart() {
    Behavior<String> behavior =
        Behaviors.withStash(
            3, stash -> Behaviors.supervise(closed(stash)).onFailure(SupervisorStrategy.restart()));
    List.of("a", "crash", "open").forEach(spawn(behavior)::tell);
    assertThat(events()).containsExactly("a from deadLetters");
  }

  @Test
  void anInitialDelayWithoutAKeyIsNotTakenForTheMessage() {
    spawn(
        Behaviors.<Object>withTimers(
            own -> {
              own.startTimerWithFixedDelay("delay", SECOND, Duration.ofSeconds(4));
              own.startTimerAtFixedRate("rate", Duration.ofSeconds(2), Duration.ofSeconds(4));
              return Behaviors.receiveMessageWithSame(
                  message -> events.add(message + " " + simulation.elapsed().toSeconds()));
            }));
    simulation.advance(Duration.ofSeconds(7));
    assertThat(events).containsExactly("delay 1", "rate 2", "delay 5", "rate 6");
  }

  @Test
  void aStashShowsWhatItHoldsAndClearingMakesNoDeadLetters() {
    ActorRef<String> actor =
        spawn(
            Behaviors.withStash(
                2,
                stash ->
                    Behaviors.receiveMessageWithSame(
                        message -> {
                          stash.stash(message);
                          events.add(stash.head() + " " + stash.size() + "/" + stash.capacity());
                          if (stash.isFull()) {
                            stash.forEach(events::add);
                            events.add(stash.nonEmpty());
                            stash.clear();
                            events.add(stash.nonEmpty());
                          }
                        })));
    List.of("a", "b").forEach(actor::tell);
    PoisonPill.sendTo(actor);
    assertThat(events()).containsExactly("a 1/2", "a 2/2", "a", "b", true, false);
    assertThat(dead).isEmpty();
  }
}
