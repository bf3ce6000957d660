package dev.weir.internal.operators.async;

import static dev.weir.tests.support.Interleaving.assertRange;
import static dev.weir.tests.support.Interleaving.inParallel;
import static dev.weir.tests.support.Interleaving.runToEnd;
import static dev.weir.tests.support.Interleaving.runWoken;

import dev.weir.tests.support.Interleaving.Side;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jetbrains.lincheck.Lincheck;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("lincheck")
class ArrivalsProtocolTest {
  private static final int INTERLEAVINGS = 1_000;

  @Test
  void noOutcomeIsStranded() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Outcomes outcomes = new Outcomes();
          Side completer = new Side();
          completer.step =
              () -> {
                outcomes.add(0);
                outcomes.add(1);
                return false;
              };
          runToEnd(completer, outcomes.island);
          assertRange(outcomes.taken, 0, 2);
        });
  }

  @Test
  void outcomesThatArriveAtOnceAreBothTaken() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Outcomes outcomes = new Outcomes();
          runWoken(outcomes.island);
          inParallel(() -> outcomes.add(0), () -> outcomes.add(1));
          runWoken(outcomes.island);
          Collections.sort(outcomes.taken);
          assertRange(outcomes.taken, 0, 2);
        });
  }

  @Test
  void anOutcomeThatMeetsTheCloseIsTakenOrLate() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Outcomes outcomes = new Outcomes();
          inParallel(
              () -> {
                outcomes.add(0);
                outcomes.add(1);
              },
              () -> outcomes.take(outcomes.arrivals.close()));
          outcomes.taken.addAll(outcomes.late);
          assertRange(outcomes.taken, 0, 2);
        });
  }

  /** An island that looks once for each wake-up, as a step does. */
  private static final class Outcomes {
    final List<Integer> taken = new ArrayList<>();
    final List<Integer> late = new ArrayList<>();
    final Side island = new Side();
    final Arrivals<Integer, Integer> arrivals =
        new Arrivals<>(island::wakeUp, call -> late.add(call.result));

    Outcomes() {
      island.step =
          () -> {
            take(arrivals.takeAll());
            return false;
          };
    }

    void add(int number) {
      arrivals.add(new Call<>(number), number, null);
    }

    void take(Call<Integer, Integer> oldest) {
      for (Call<Integer, Integer> call = oldest; call != null; call = call.next) {
        taken.add(call.result);
      }
    }
  }
}
