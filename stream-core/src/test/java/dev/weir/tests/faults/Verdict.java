package dev.weir.tests.faults;

import static dev.weir.tests.faults.Trait.CUTS;
import static dev.weir.tests.faults.Trait.DROPS;
import static dev.weir.tests.faults.Trait.FAILS;
import static dev.weir.tests.faults.Trait.FORKS;
import static dev.weir.tests.faults.Trait.RACES;
import static dev.weir.tests.faults.Trait.RECOVERS;
import static dev.weir.tests.faults.Trait.REPEATS;
import static dev.weir.tests.faults.Trait.SPARES;

import dev.weir.AbruptTerminationException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** The rules that a run with a fault is held to, beside the same run without. */
final class Verdict {
  private final Run run;
  private final Run clean;
  private final Row row;
  private final Ledger ledger;

  private Verdict(Run run, Run clean) {
    this.run = run;
    this.clean = clean;
    this.row = run.scenario.row();
    this.ledger = run.ledger;
  }

  /** Throws for the first rule that {@code run} breaks. */
  static void check(Run run, Run clean) {
    new Verdict(run, clean).judge();
  }

  private void judge() {
    if (ledger.stuck != null) {
      breach("the stream ends", ledger.stuck);
    } else if (!ledger.futures.stream().allMatch(CompletableFuture::isDone)) {
      breach("every future completes", ledger.futures);
    } else {
      ledger.tokens.forEach(this::judgeFate);
      if (ledger.resources.stream().anyMatch(closings -> closings.get() != 1)) {
        breach("each resource is closed once", ledger.resources);
      }
      judgeEnding();
    }
  }

  private void judgeFate(Token token) {
    int fates = token.delivered + token.discarded;
    int most = row.is(REPEATS) ? Integer.MAX_VALUE : row.is(FORKS) ? 2 : 1;
    if (fates == 0) {
      breach("no element is lost", token);
    } else if (fates > most) {
      breach(
          "no element is accounted for twice",
          "%s was delivered %d and discarded %d times"
              .formatted(token, token.delivered, token.discarded));
    } else if (run.fault == Fault.NONE
        && token.discarded > 0
        && Stream.of(CUTS, DROPS, FAILS).noneMatch(row::is)) {
      breach("nothing is discarded without a reason", token);
    }
  }

  private void judgeEnding() {
    List<Throwable> failures = failuresOf(ledger.results);
    boolean succeeded = failures.isEmpty() && !ledger.results.isEmpty();
    if (row.is(FAILS) && !(succeeded && failuresOf(clean.ledger.results).isEmpty())) {
      return;
    }
    if (run.fault == Fault.NONE && !succeeded) {
      breach("a run without a fault succeeds", failures);
    }
    if (!run.trigger.hasStruck()) {
      return;
    }
    if (run.fault == Fault.SHUTDOWN || (run.fault.isFailure() && !row.is(RECOVERS))) {
      judgeSides();
    }
    if (run.fault.cancels() && !failures.isEmpty()) {
      breach("a cancellation is no failure", failures);
    } else if (run.fault == Fault.SHUTDOWN) {
      if (succeeded) {
        judgeOutput();
      } else if (!failures.stream().allMatch(Verdict::fitsAShutdown)) {
        breach("a failure names its cause", failures);
      }
    } else if (run.fault.isFailure()) {
      judgeFailure(succeeded, failures);
    }
  }

  private void judgeFailure(boolean succeeded, List<Throwable> failures) {
    if (row.is(RECOVERS) && run.fault != Fault.DOWNSTREAM_FAILS) {
      return;
    }
    if (succeeded && Stream.of(CUTS, SPARES).noneMatch(row::is)) {
      breach("a failure fails the stream", ledger.output);
    } else if (succeeded) {
      judgeOutput();
    } else if (!failures.stream().allMatch(this::isInjected)) {
      breach("a failure names its cause", failures);
    }
    if (Stream.concat(failuresOf(ledger.futures).stream(), ledger.logged.stream())
        .noneMatch(this::isInjected)) {
      breach("a failure shows in a future or in the log", ledger.logged);
    }
  }

  /** A fault can change the order in which tokens are made, so only their number is compared. */
  private void judgeOutput() {
    List<String> missing = new ArrayList<>(summary(clean.ledger));
    summary(ledger).forEach(missing::remove);
    if (!row.is(RACES) && !missing.isEmpty()) {
      breach("a success has all elements", ledger.output + " of " + clean.ledger.output);
    }
  }

  private void judgeSides() {
    List<CompletableFuture<Integer>> whole = clean.ledger.sides;
    for (int i = 0; !row.is(RACES) && i < Math.min(whole.size(), ledger.sides.size()); i++) {
      CompletableFuture<Integer> side = ledger.sides.get(i);
      if (!side.isCompletedExceptionally() && side.join() < whole.get(i).join()) {
        breach("a side's success has all elements", side.join() + " of " + whole.get(i).join());
      }
    }
  }

  private static List<String> summary(Ledger ledger) {
    return ledger.output.stream()
        .map(part -> part instanceof Token ? "token" : part.toString())
        .toList();
  }

  private static List<Throwable> failuresOf(List<CompletableFuture<?>> futures) {
    return futures.stream()
        .map(future -> future.handle((value, failure) -> failure).join())
        .filter(Objects::nonNull)
        .toList();
  }

  private boolean isInjected(Throwable failure) {
    return failure != null
        && (failure == run.failure
            || isInjected(failure.getCause())
            || Stream.of(failure.getSuppressed()).anyMatch(this::isInjected));
  }

  /** Nothing recovers after a shutdown, so the failure that a row plans may come through. */
  private static boolean fitsAShutdown(Throwable failure) {
    return failure instanceof IOException || isAbrupt(failure);
  }

  /** Also the refusal of a run that user code starts after the shutdown. */
  private static boolean isAbrupt(Throwable failure) {
    return failure != null
        && (failure instanceof AbruptTerminationException
            || String.valueOf(failure.getMessage()).endsWith("has been shut down")
            || isAbrupt(failure.getCause()));
  }

  private void breach(String rule, Object detail) {
    throw new AssertionError("Not true that %s: %s\n  in %s".formatted(rule, detail, run));
  }
}
