package dev.weir.restart;

import dev.weir.AbruptStreamTerminationException;
import dev.weir.Done;
import dev.weir.Loggers;
import dev.weir.NonFailureCancellation;
import dev.weir.function.Creator;
import dev.weir.function.Effect;
import dev.weir.function.Procedure;
import dev.weir.graph.Shape;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.StageReport;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What all restart wrappers share: starting attempts, deciding on the next, and telling the user.
 *
 * @param <G> the wrapped graph
 * @param <M> its materialized value
 */
abstract class RestartLogic<G, M> extends TimedLogic {
  private static final int MOST_SUPPRESSED = 16;

  final RestartSettings settings;
  final RestartControl<M> control;
  private final Creator<G> factory;
  private final RestartBudget budget;
  private final AsyncCallback<Effect> later = createAsyncCallback(Effect::apply);
  private long startedAt;

  /** Not null while the next attempt is waited for. */
  private @Nullable Duration backoff;

  RestartLogic(Shape shape, RestartSettings settings, Creator<G> factory) {
    super(shape);
    this.settings = settings;
    this.factory = factory;
    this.budget = new RestartBudget(settings);
    AsyncCallback<Done> stop = createAsyncCallback(request -> stopGracefully());
    this.control = new RestartControl<>(() -> stop.invoke(Done.getInstance()));
  }

  /** Runs {@code graph} as the next attempt. */
  abstract M open(G graph);

  /** Closes the attempt's ports, if there are any, so that nothing more is heard from it. */
  abstract void close(Throwable cause);

  abstract void stopGracefully();

  /** Called once the stage has stopped. */
  abstract void discardHeld();

  /** Upstream has failed, and the attempt's inlet has been told. */
  void onInputFailed(Throwable cause) {}

  /**
   * Runs {@code action} behind the signals that are under way. The end of the input waits so, or it
   * would overtake the cancellation that the last element causes, and hide a failure.
   */
  final void behindPendingSignals(Effect action) {
    later.invoke(action);
  }

  @Override
  public final void preStart() {
    setKeepGoing(true); // A sink may have an element to hand over after its inlet has closed.
    start();
  }

  private void start() {
    backoff = null;
    control.onRestart(budget.taken());
    tell(new RestartEvent.Started(budget.taken()));
    M value;
    try {
      value = open(create(factory));
    } catch (Throwable failure) {
      startedAt = now();
      restartOrGiveUp(failure, startedAt);
      return;
    }
    startedAt = now(); // Time in the factory is no healthy run.
    control.onMaterialized(value);
  }

  /** The attempt failed or, with null, completed at the clock reading {@code endedAt}. */
  final void restartOrGiveUp(@Nullable Throwable failure, long endedAt) {
    close(failure == null ? NonFailureCancellation.STAGE_WAS_COMPLETED : failure);
    if (isShutdown(failure)) {
      finish(failure); // The shutdown has reached one of the attempt's islands before this one.
      return;
    }
    boolean restarts = true;
    if (failure != null) {
      tell(new RestartEvent.Failed(failure));
      try {
        restarts = settings.restartsOn(failure);
      } catch (Exception thrown) {
        keepAsSuppressed(failure, thrown);
        failStage(thrown);
        return;
      }
    }
    Optional<Duration> delay =
        restarts
            ? budget.take(Duration.ofNanos(endedAt - startedAt), materializer().random())
            : Optional.empty();
    boolean goesDownstream = delay.isEmpty() && outCount() > 0;
    if (failure != null && settings.listener() == null && !goesDownstream) {
      if (delay.isPresent()) {
        logRestart(failure, delay.get());
      } else {
        reportFailure(failure);
      }
    }
    if (delay.isPresent()) {
      backoff = delay.get();
      control.onBackoff();
      tell(new RestartEvent.Waiting(delay.get()));
      after(delay.get().minus(since(endedAt)), this::start);
    } else {
      tell(new RestartEvent.GaveUp(Optional.ofNullable(failure)));
      finish(failure);
    }
  }

  /** A failure that another attempt deals with is no error. */
  private static void logRestart(Throwable failure, Duration delay) {
    if (isFailure(failure) && !(failure instanceof AbruptStreamTerminationException)) {
      Loggers.named("dev.weir.restart")
          .log(
              System.Logger.Level.WARNING,
              "An attempt failed; the next begins in " + delay.toMillis() + " ms",
              failure);
    }
  }

  /** Lets an attempt's failure through, whatever the limits on restarts would allow. */
  final void giveUp(Throwable failure) {
    tell(new RestartEvent.Failed(failure));
    tell(new RestartEvent.GaveUp(Optional.of(failure)));
    finish(failure);
  }

  /** The attempt has ended, and there is no input left for another. */
  final void finishWithLastAttempt(@Nullable Throwable failure) {
    if (failure == null || isShutdown(failure)) {
      finish(failure);
      return;
    }
    if (outCount() == 0 && settings.listener() == null) {
      reportFailure(failure);
    }
    giveUp(failure);
  }

  private boolean isShutdown(@Nullable Throwable failure) {
    return failure instanceof AbruptStreamTerminationException && materializer().isShutdown();
  }

  /** Ends the stage, and logs nothing. */
  final void finish(@Nullable Throwable failure) {
    if (failure == null) {
      completeStage();
    } else {
      cancelStage(failure);
    }
  }

  @Override
  public void report(StageReport report) {
    report.restarts(budget.taken());
    if (backoff != null) {
      report.waitsFor(
          "the end of a backoff of "
              + backoff.toMillis()
              + " ms, before restart "
              + budget.taken());
    }
  }

  @Override
  public final void postStop() {
    discardHeld();
    control.onStopped(stopCause().filter(RestartLogic::isFailure).orElse(null));
  }

  static <T> T create(Creator<T> factory) throws Exception {
    return Checks.notNull(factory.create(), "What the factory returns");
  }

  static boolean isFailure(Throwable cancellationCause) {
    return !(cancellationCause instanceof NonFailureCancellation);
  }

  /** What a user's function throws while it deals with {@code failure} must not hide that. */
  static void keepAsSuppressed(Throwable failure, Throwable thrown) {
    // The function may throw one cached exception each time, which must not keep them all.
    if (thrown != failure && thrown.getSuppressed().length < MOST_SUPPRESSED) {
      thrown.addSuppressed(failure);
    }
  }

  private void tell(RestartEvent event) {
    Procedure<? super RestartEvent> listener = settings.listener();
    if (listener != null) {
      try {
        listener.apply(event);
      } catch (Exception failure) {
        reportFailure(failure);
      }
    }
  }
}
