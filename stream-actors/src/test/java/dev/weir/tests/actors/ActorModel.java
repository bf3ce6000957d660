package dev.weir.tests.actors;

import dev.weir.tests.actors.Command.Rule;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the documents promise of one actor, in plain lists and without threads. */
final class ActorModel {
  private record Timer(Duration due, Command.Note note) {}

  final List<Object> notes = new ArrayList<>();
  final List<Object> lost = new ArrayList<>();
  boolean stopped;

  private final boolean stashIsInside;
  private final List<Rule> supervisors = new ArrayList<>();
  private final Deque<Command> mailbox = new ArrayDeque<>();
  private final Deque<Command> stash = new ArrayDeque<>();
  private final Deque<Command> unstashed = new ArrayDeque<>();
  private final Map<Integer, Timer> timers = new HashMap<>();
  private Duration now = Duration.ZERO;
  private Duration restartAt;
  private int state;

  ActorModel(Rule outermost, boolean stashIsInside) {
    this.stashIsInside = stashIsInside;
    supervisors.add(outermost);
    state = outermost.state();
  }

  void tell(Command command) {
    mailbox.add(command);
    work();
  }

  void advance(Duration time) {
    Duration end = now.plus(time);
    while (!stopped) {
      Timer timer = timers.values().stream().min(Comparator.comparing(Timer::due)).orElse(null);
      Duration next = timer == null ? restartAt : timer.due();
      if (next == null || next.compareTo(end) > 0) {
        break;
      }
      now = next;
      restartAt = null;
      if (timers.values().remove(timer)) {
        mailbox.add(timer.note());
      }
      work();
    }
    now = end;
  }

  private void work() {
    while (!unstashed.isEmpty() || !mailbox.isEmpty()) {
      Deque<Command> from = unstashed.isEmpty() ? mailbox : unstashed;
      if (from.peek() instanceof Command.Pill) {
        from.remove();
        stop();
      } else if (stopped) {
        lost.add(from.remove());
      } else if (restartAt == null) {
        handle(from.remove());
      } else {
        return;
      }
    }
  }

  private void handle(Command command) {
    if (command instanceof Command.Note note) {
      notes.add(List.of(note, state, now));
    } else if (command instanceof Command.Become become) {
      state = become.state();
    } else if (command instanceof Command.Supervise supervise) {
      add(supervise.rule());
    } else if (command instanceof Command.Fail fail) {
      supervise(fail.failure());
    } else if (command instanceof Command.Stash later) {
      stash.add(later.later());
    } else if (command instanceof Command.Unstash unstash) {
      int total = unstash.counts().stream().mapToInt(count -> count).sum();
      for (int i = 0; i < total && !stash.isEmpty(); i++) {
        unstashed.add(stash.remove());
      }
    } else if (command instanceof Command.StartTimer start) {
      timers.put(start.key(), new Timer(now.plus(start.delay()), start.note()));
    } else if (command instanceof Command.CancelTimer cancel) {
      timers.remove(cancel.key());
    }
  }

  /** Of equal supervisors, the oldest and the newest stay. */
  private void add(Rule rule) {
    List<Rule> equal =
        supervisors.stream()
            .filter(old -> old.type() == rule.type() && old.strategy() == rule.strategy())
            .toList();
    if (equal.size() == 2) {
      supervisors.remove(equal.get(1));
    }
    supervisors.add(rule);
    state = rule.state();
  }

  private void supervise(Exception failure) {
    int newest = supervisors.size() - 1;
    while (!supervisors.get(newest).type().isInstance(failure)) {
      newest--;
    }
    Rule rule = supervisors.get(newest);
    if (rule.strategy() == Command.Strategy.STOP) {
      stop();
    } else if (rule.strategy() != Command.Strategy.RESUME) {
      supervisors.subList(newest + 1, supervisors.size()).clear();
      state = rule.state();
      timers.clear();
      restartAt = rule.strategy() == Command.Strategy.BACK_OFF ? now.plus(Command.BACKOFF) : null;
      if (newest == 0 && stashIsInside) {
        loseStash();
      }
    }
  }

  private void stop() {
    stopped = true;
    loseStash();
  }

  private void loseStash() {
    lost.addAll(stash);
    stash.clear();
  }
}
