package dev.weir.tests.actors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.StashBuffer;
import dev.weir.actors.SupervisorStrategy;
import dev.weir.actors.testkit.TestInbox;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.PoisonPill;
import dev.weir.tests.actors.Command.Rule;
import dev.weir.tests.actors.Command.Strategy;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

/**
 * Random mixes of failures, supervisors, backoffs, stashing, timers and stops: an actor handles the
 * same messages as {@link ActorModel}, at the same times and in the same states, and loses the
 * same.
 */
class ActorModelTest extends ActorTest {
  private static final List<Class<? extends Exception>> TYPES =
      List.of(Exception.class, IOException.class, IllegalStateException.class);

  private static final List<Strategy> SURVIVING =
      List.of(Strategy.RESUME, Strategy.RESTART, Strategy.BACK_OFF);

  private int numbered;

  @Test
  void anActorDoesWhatItsModelDoes() {
    Set<Boolean> endings = new HashSet<>();
    explore(
        2000,
        () -> {
          RandomGenerator random = simulation.random();
          numbered = 0;
          Rule outermost = new Rule(Exception.class, SURVIVING.get(random.nextInt(3)), 0);
          boolean stashIsInside = random.nextBoolean();
          ActorModel model = new ActorModel(outermost, stashIsInside);
          Behavior<Command> behavior =
              stashIsInside
                  ? supervised(outermost, Behaviors.withStash(999, stash -> state(0, stash)))
                  : Behaviors.withStash(999, stash -> supervised(outermost, state(0, stash)));
          TestInbox<Command> monitor = TestInbox.create();
          ActorRef<Command> actor =
              spawn(
                  random.nextBoolean()
                      ? behavior
                      : Behaviors.monitor(Command.class, monitor.getRef(), behavior));
          for (int burst = 0; burst < 12; burst++) {
            for (int left = random.nextInt(8); left > 0; left--) {
              Command command = random.nextInt(80) == 0 ? new Command.Pill() : any(random, true);
              model.tell(command);
              if (command instanceof Command.Pill) {
                PoisonPill.sendTo(actor);
              } else {
                actor.tell(command);
              }
            }
            Duration pause =
                burst == 11 ? Duration.ofHours(1) : SECOND.multipliedBy(random.nextInt(3));
            model.advance(pause);
            simulation.advance(pause);
          }
          assertThat(events).isEqualTo(model.notes);
          assertThat(deadMessages()).containsExactlyInAnyOrderElementsOf(model.lost);
          assertThat(hasStopped(actor)).isEqualTo(model.stopped);
          assertThat(monitor.getAllReceived()).doesNotHaveDuplicates();
          endings.add(model.stopped);
        });
    assertThat(endings).contains(false);
  }

  private Command any(RandomGenerator random, boolean mayStash) {
    int number = ++numbered;
    return switch (random.nextInt(mayStash ? 16 : 12)) {
      case 0 -> new Command.Become(number);
      case 1, 2 -> {
        Strategy strategy =
            random.nextInt(20) == 0 ? Strategy.STOP : SURVIVING.get(random.nextInt(3));
        yield new Command.Supervise(new Rule(TYPES.get(random.nextInt(3)), strategy, number));
      }
      case 3 -> new Command.Fail(new IOException());
      case 4 -> new Command.Fail(new IllegalStateException());
      case 5, 6 ->
          new Command.Unstash(number, random.ints(random.nextInt(1, 3), 0, 3).boxed().toList());
      // No two timers are ever due at once.
      case 7 ->
          new Command.StartTimer(
              random.nextInt(2),
              Duration.ofSeconds(random.nextInt(3), number),
              new Command.Note(number));
      case 8 -> new Command.CancelTimer(number, random.nextInt(2));
      case 9, 10, 11 -> new Command.Note(number);
      default -> new Command.Stash(any(random, false));
    };
  }

  private static Behavior<Command> supervised(Rule rule, Behavior<Command> behavior) {
    SupervisorStrategy strategy =
        switch (rule.strategy()) {
          case RESUME -> SupervisorStrategy.resume();
          case RESTART -> SupervisorStrategy.restart();
          case BACK_OFF ->
              SupervisorStrategy.restartWithBackoff(Command.BACKOFF, Command.BACKOFF, 0);
          case STOP -> SupervisorStrategy.stop();
        };
    return Behaviors.supervise(behavior).onFailure(rule.type(), strategy.withLoggingEnabled(false));
  }

  private Behavior<Command> state(int state, StashBuffer<Command> stash) {
    return Behaviors.withTimers(
        timers ->
            Behaviors.receiveMessage(
                command -> {
                  if (command instanceof Command.Note note) {
                    events.add(List.of(note, state, simulation.elapsed()));
                  } else if (command instanceof Command.Become become) {
                    return state(become.state(), stash);
                  } else if (command instanceof Command.Supervise supervise) {
                    return supervised(supervise.rule(), state(supervise.rule().state(), stash));
                  } else if (command instanceof Command.Fail fail) {
                    throw fail.failure();
                  } else if (command instanceof Command.Stash later) {
                    stash.stash(later.later());
                  } else if (command instanceof Command.Unstash unstash) {
                    unstash
                        .counts()
                        .forEach(count -> stash.unstash(Behaviors.same(), count, same -> same));
                  } else if (command instanceof Command.StartTimer start) {
                    timers.startSingleTimer(start.key(), start.note(), start.delay());
                  } else if (command instanceof Command.CancelTimer cancel) {
                    timers.cancel(cancel.key());
                  }
                  return Behaviors.same();
                }));
  }
}
