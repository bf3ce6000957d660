package dev.weir.internal.operators.source;

import dev.weir.graph.Attributes;
import dev.weir.internal.blueprint.CancelCallsOnEnd;
import dev.weir.internal.island.StreamFuture;
import dev.weir.internal.island.Waker;
import dev.weir.internal.step.StepReport;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Futures;
import dev.weir.internal.util.Interruptible;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A user's future, as a step sees it. The step sets the waker and then looks at the outcome; the
 * future sets the outcome and then looks at the waker. So one sees the other, and a future that is
 * complete already costs no wake-up.
 */
final class Awaited<T> {
  /** A future may complete with null, so both may be null. */
  record Outcome<T>(@Nullable T value, @Nullable Throwable failure) {
    static <T> Outcome<T> of(@Nullable T value, @Nullable Throwable failure) {
      return new Outcome<>(value, failure == null ? null : Futures.unwrap(failure));
    }
  }

  /** Exactly one of these two is null: a value that was there from the start needs no listener. */
  private final @Nullable Outcome<T> known;

  private final @Nullable CompletableFuture<Outcome<T>> outcome;
  private volatile @Nullable Waker waker;
  private volatile boolean cancelled;

  private final @Nullable CompletionStage<? extends T> future;

  Awaited(@Nullable CompletionStage<? extends T> future) {
    this.future = future;
    CompletionStage<? extends T> given = Arguments.notNull(future, "A future");
    CompletableFuture<? extends T> done = Futures.ifDone(given);
    if (done != null && !done.isCompletedExceptionally()) {
      known = new Outcome<>(done.join(), null);
      outcome = null;
    } else {
      known = null;
      outcome = new CompletableFuture<>();
      var unused = given.whenComplete(this::arrive);
    }
  }

  /** The caller must look at the {@link #outcome} after this. */
  void wakes(Waker step) {
    if (known == null) {
      waker = step;
    }
  }

  private void arrive(@Nullable T value, @Nullable Throwable failure) {
    Objects.requireNonNull(outcome).complete(Outcome.of(value, failure));
    Waker step = waker;
    if (step != null) {
      step.wake();
    }
  }

  /** Null until the future is complete. */
  @Nullable Outcome<T> outcome() {
    return outcome == null || !outcome.isDone() ? known : outcome.join();
  }

  /** For a step that stops, and has made the future: cancels it, if its attributes say so. */
  void cancelIfAsked(Attributes attributes) {
    if (future != null && outcome() == null && CancelCallsOnEnd.isIn(attributes)) {
      cancelled = true;
      Futures.cancel(future);
    }
  }

  /** Stops waiting. Now or later, a value goes to {@code lost}, and a failure to the log. */
  void abandon(Consumer<T> lost) {
    waker = null;
    var unused =
        (outcome == null ? CompletableFuture.completedFuture(known) : outcome)
            .thenAccept(
                late -> {
                  if (late.failure != null) {
                    if (!(cancelled && Interruptible.isReaction(late.failure))) {
                      Endings.logLate(late.failure);
                    }
                  } else if (late.value != null) {
                    lost.accept(late.value);
                  }
                });
  }

  /** Stops waiting for a future that others can see too. */
  void forget() {
    waker = null;
  }

  /** Tells a snapshot of the wait, unless it is over. */
  void report(StepReport report) {
    if (outcome() == null) {
      report.waitsFor("a future");
      Object debtor = StreamFuture.debtorOf(future);
      report.waitsOn(debtor == null ? List.of() : List.of(debtor), false);
    }
  }
}
