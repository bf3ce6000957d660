package dev.weir.actors;

import dev.weir.Done;
import dev.weir.runtime.Mailbox;
import dev.weir.runtime.Scheduler;
import dev.weir.testkit.ProbeQueue;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** The wait in {@link ActorSystem#close}. */
final class Closing {
  static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

  /** What runs turns, and what runs a simulation's timers. */
  private static final Set<String> RUNNERS =
      Set.of(Mailbox.class.getName(), "dev.weir.testkit.SimulatedRuntime");

  private Closing() {}

  /** False if it waited for the longest time in vain. */
  static boolean await(CompletableFuture<Done> end, Scheduler clock) {
    if (end.isDone() || mayHoldUpTheEnd()) {
      return true;
    }
    ProbeQueue<Done> ended = new ProbeQueue<>();
    end.thenAccept(ended::add);
    try {
      return ended.poll(LONGEST_WAIT, clock) != null;
    } catch (AssertionError gaveUp) {
      return gaveUp.getCause() instanceof InterruptedException; // Its flag is set again.
    }
  }

  /** Looks at the stack, which is slow but rare, so that no turn has to mark its thread. */
  private static boolean mayHoldUpTheEnd() {
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> RUNNERS.contains(frame.getClassName())));
  }
}
