package dev.weir.restart;

import dev.weir.function.Creator;
import dev.weir.function.Effect;
import dev.weir.function.Procedure2;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;
import dev.weir.stage.StageReport;
import dev.weir.stream.Flow;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Restarts a flow, and gives the new one every input that the old one left unanswered. */
final class AtLeastOnceLogic<I, O, M> extends RestartLogic<Flow<I, O, M>, M>
    implements FlowAttempt.Owner<Carried<O>>, InHandler, OutHandler {
  /**
   * A closed port shows no request. So while the window is full the end of the input waits a moment
   * for one, and a flow that drops its last input is found out as with any other.
   */
  private static final Duration TIME_TO_ASK = Duration.ofMillis(100);

  private final Effect completeInputs = this::completeInputs;
  private final Inlet<I> in;
  private final Outlet<O> out;
  private final @Nullable Procedure2<? super I, ? super Throwable> deadLetters;
  private final Unanswered<I> unanswered;
  private final OneForOne rule;
  private @Nullable FlowAttempt<Carried<I>, Carried<O>> attempt;
  private boolean asksForInput;

  AtLeastOnceLogic(
      FlowShape<I, O> shape,
      RestartSettings settings,
      int maxInFlight,
      @Nullable Procedure2<? super I, ? super Throwable> deadLetters,
      Creator<Flow<I, O, M>> factory) {
    super(shape, settings, factory);
    this.in = shape.in();
    this.out = shape.out();
    this.deadLetters = deadLetters;
    this.unanswered = new Unanswered<>(maxInFlight);
    this.rule = new OneForOne(this, "RestartFlow.atLeastOnce", settings.answerTimeout());
    setHandlers(in, out, this);
  }

  @Override
  M open(Flow<I, O, M> flow) {
    FlowAttempt<Carried<I>, Carried<O>> next = new FlowAttempt<>(this, this);
    attempt = next;
    asksForInput = false;
    if (isAvailable(out)) {
      next.pull();
    }
    return next.run(Carried.through(flow));
  }

  /** Does whatever the state of the ports allows. */
  private void advance() {
    if (attempt == null) {
      if (isDone()) {
        completeStage();
      }
      return;
    }
    SubSourceOutlet<Carried<I>> inputs = attempt.inputs;
    if (inputs.isAvailable() && unanswered.hasRoom()) {
      if (unanswered.hasQueued()) {
        inputs.push(new Carried<>(unanswered.send()));
      } else if (!hasBeenPulled(in)) {
        tryPull(in);
      }
    }
    if (!inputs.isClosed()) {
      asksForInput = inputs.isAvailable();
    }
    if (isClosed(in) && !unanswered.hasQueued() && !inputs.isClosed()) {
      if (asksForInput) {
        inputs.complete();
      } else if (unanswered.hasRoom()) {
        behindPendingSignals(inputs::complete);
      } else if (!isTimerActive(completeInputs)) {
        after(TIME_TO_ASK, completeInputs);
      }
    }
    rule.stalled(asksForInput && !unanswered.hasRoom() && isAvailable(out));
  }

  private void completeInputs() {
    if (attempt != null) {
      attempt.inputs.complete();
    }
  }

  private boolean isDone() {
    return isClosed(in) && unanswered.isEmpty();
  }

  @Override
  public void onPush() {
    unanswered.add(grab(in));
    advance();
  }

  @Override
  public void onUpstreamFinish() {
    advance();
  }

  @Override
  public void onPull() {
    if (attempt != null) {
      attempt.pull();
      advance();
    }
  }

  @Override
  public void onInputWanted() {
    advance();
  }

  @Override
  public void onInletCancelled() {
    asksForInput = false;
    rule.stalled(false);
  }

  @Override
  public void onOutput(Carried<O> output) {
    if (unanswered.inFlight() == 0) {
      rule.failForSurplus(output.element());
      return;
    }
    unanswered.settleOldest();
    push(out, output.element());
    advance();
  }

  @Override
  public void onEnd(@Nullable Throwable failure, long endedAt) {
    if (isDone()) {
      finishWithLastAttempt(failure);
    } else if (failure == null && unanswered.inFlight() > 0) {
      rule.failForMissing(unanswered.inFlight());
    } else if (failure != null && unanswered.blame() == settings.maxFailuresPerElement()) {
      giveUpOldest(failure, endedAt);
    } else {
      restartOrGiveUp(failure, endedAt);
    }
  }

  private void giveUpOldest(Throwable failure, long endedAt) {
    if (deadLetters == null || materializer().isShutdown()) {
      giveUp(failure);
      return;
    }
    try {
      deadLetters.apply(unanswered.oldest(), failure);
    } catch (Exception thrown) {
      keepAsSuppressed(failure, thrown);
      failStage(thrown);
      return;
    }
    unanswered.settleOldest();
    restartOrGiveUp(failure, endedAt); // The settings judge the last input's failure too.
    advance();
  }

  @Override
  void close(Throwable cause) {
    rule.stalled(false);
    cancelTimer(completeInputs);
    unanswered.requeue();
    if (attempt != null) {
      attempt.close(cause);
      attempt = null;
    }
  }

  @Override
  public void report(StageReport report) {
    super.report(report);
    unanswered.report(report);
  }

  @Override
  void stopGracefully() {
    cancel(in);
    advance();
  }

  @Override
  void discardHeld() {
    unanswered.forEach(this::discard);
  }
}
