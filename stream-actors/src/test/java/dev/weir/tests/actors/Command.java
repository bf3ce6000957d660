package dev.weir.tests.actors;

import java.time.Duration;
import java.util.List;

/** What {@link ActorModelTest} tells an actor and its model. The number tells equal ones apart. */
sealed interface Command {
  /** Not a whole number of seconds, so a restart never coincides with a burst of commands. */
  Duration BACKOFF = Duration.ofMillis(2001);

  enum Strategy {
    RESUME,
    RESTART,
    BACK_OFF,
    STOP
  }

  /** One supervisor, and the state that it restarts. */
  record Rule(Class<? extends Exception> type, Strategy strategy, int state) {}

  /** Writes the time and the state down. */
  record Note(int number) implements Command {}

  record Become(int state) implements Command {}

  record Supervise(Rule rule) implements Command {}

  record Fail(Exception failure) implements Command {}

  record Stash(Command later) implements Command {}

  /** One call of unstash for each count. */
  record Unstash(int number, List<Integer> counts) implements Command {}

  record StartTimer(int key, Duration delay, Note note) implements Command {}

  record CancelTimer(int number, int key) implements Command {}

  /** Sent as a PoisonPill. */
  record Pill() implements Command {}
}
