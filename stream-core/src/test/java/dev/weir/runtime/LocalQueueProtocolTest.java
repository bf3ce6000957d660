package dev.weir.runtime;

import static dev.weir.tests.support.Interleaving.assertRange;
import static dev.weir.tests.support.Interleaving.check;
import static dev.weir.tests.support.Interleaving.inParallel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jetbrains.lincheck.Lincheck;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("lincheck")
class LocalQueueProtocolTest {
  @Test
  void eachTurnIsPolledOrSweptOnce() {
    Lincheck.runConcurrentTest(
        1_000,
        () -> {
          LocalQueue queue = new LocalQueue();
          List<Integer> ran = new ArrayList<>();
          Queue<Runnable> swept = new ArrayDeque<>();
          queue.offer(() -> ran.add(0));
          queue.offer(() -> ran.add(1));
          inParallel(
              () -> {
                runAll(queue);
                queue.offer(() -> ran.add(2));
                runAll(queue);
              },
              () -> {
                for (int i = 0; i < 3; i++) {
                  queue.sweepInto(swept);
                }
              });
          swept.forEach(Runnable::run);
          ran.sort(null);
          assertRange(ran, 0, 3);
          if (!queue.isEmpty()) {
            throw new AssertionError("The queue does not look empty");
          }
        });
  }

  @Test
  void aTurnThatIsBeingSweptIsAlwaysInOneQueueOrTheOther() {
    Lincheck.runConcurrentTest(
        1_000,
        () -> {
          LocalQueue queue = new LocalQueue();
          Queue<Runnable> swept = new ArrayDeque<>();
          AtomicBoolean found = new AtomicBoolean();
          queue.offer(() -> {});
          queue.sweepInto(swept);
          inParallel(
              () -> queue.sweepInto(swept), () -> found.set(!queue.isEmpty() || !swept.isEmpty()));
          check(found.get(), "Both queues looked empty");
        });
  }

  private static void runAll(LocalQueue queue) {
    for (Runnable turn = queue.poll(); turn != null; turn = queue.poll()) {
      turn.run();
    }
  }
}
