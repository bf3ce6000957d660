package dev.weir.internal.island;

import static dev.weir.tests.support.Interleaving.assertRange;
import static dev.weir.tests.support.Interleaving.beside;
import static dev.weir.tests.support.Interleaving.inParallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jetbrains.lincheck.Lincheck;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("lincheck")
class CallerProtocolTest {
  private static final int INTERLEAVINGS = 1_000;

  @Test
  void turnsThatAreSentAtOnceAreBothTaken() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          List<Integer> ran = new ArrayList<>();
          Caller caller = new Caller(turn -> {});
          inParallel(
              () -> caller.dispatch(() -> ran.add(0)), () -> caller.dispatch(() -> ran.add(1)));
          caller.takeTurn();
          caller.takeTurn();
          ran.sort(null);
          assertRange(ran, 0, 2);
        });
  }

  @Test
  void eachTurnIsTakenOrHandedOnOnce() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          List<Integer> ran = new ArrayList<>();
          List<Runnable> handedOn = new ArrayList<>();
          Caller caller =
              new Caller(
                  turn -> {
                    synchronized (handedOn) {
                      handedOn.add(turn);
                    }
                  });
          beside(
              () -> {
                caller.dispatch(() -> ran.add(0));
                caller.requeue(() -> ran.add(1));
              },
              () -> {
                caller.takeTurn();
                caller.leave();
              });
          handedOn.forEach(Runnable::run);
          ran.sort(null);
          assertRange(ran, 0, 2);
        });
  }

  /** Lincheck lets {@code park} return for no reason, so this cannot show a lost unpark. */
  @Test
  void theCallerWaitsForATurnFromAnotherThread() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Caller caller = new Caller(turn -> {});
          CompletableFuture<Integer> result = new CompletableFuture<>();
          beside(
              () -> caller.dispatch(() -> result.complete(0)), () -> caller.takeTurnsUntil(result));
          assertRange(List.of(result.getNow(-1)), 0, 1);
        });
  }
}
