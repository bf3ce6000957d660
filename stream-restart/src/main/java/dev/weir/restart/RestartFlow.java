package dev.weir.restart;

import dev.weir.NotUsed;
import dev.weir.function.Creator;
import dev.weir.function.Procedure2;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Flows that replace a wrapped flow with a new one from a factory when it ends. A factory that
 * throws counts as a failed attempt. The wrapped flow inherits the wrapper's attributes, and
 * <b>supervision</b> applies inside it: only a failure that stops it leads to a restart.
 *
 * <p>An ending at either end of the wrapped flow ends the attempt. Outputs that are on their way
 * from its inlet to its outlet are still delivered, and what the inlet does not feed is {@linkplain
 * dev.weir.stream.KillSwitches#stopUnfedParts stopped}.
 */
public final class RestartFlow {
  private RestartFlow() {}

  /**
   * Restarts the wrapped flow when it fails or completes.
   *
   * <p><b>Emits</b> what the wrapped flow emits. <b>Backpressures</b> when that does, and during a
   * backoff. <b>Completes</b> or fails as the wrapped flow does once upstream has ended, or once
   * the settings forbid a restart. <b>Cancels</b> then, and when downstream does.
   *
   * <p>It buffers one element: one that arrives for a flow that has ended waits for the next, even
   * if upstream then completes. The elements inside a flow that ends are <b>discarded</b>; {@link
   * #atLeastOnce} keeps them.
   */
  public static <In, Out> Flow<In, Out, NotUsed> withBackoff(
      RestartSettings settings, Creator<? extends Flow<In, Out, ?>> factory) {
    return uncontrolled(withBackoffControlled(settings, withoutValue(factory)));
  }

  /** As {@link #withBackoff(RestartSettings, Creator)}, with no limit on restarts. */
  public static <In, Out> Flow<In, Out, NotUsed> withBackoff(
      Duration minBackoff,
      Duration maxBackoff,
      double randomFactor,
      Creator<? extends Flow<In, Out, ?>> factory) {
    return withBackoff(RestartSettings.create(minBackoff, maxBackoff, randomFactor), factory);
  }

  /** As {@link #withBackoff(RestartSettings, Creator)}, counting within {@code minBackoff}. */
  public static <In, Out> Flow<In, Out, NotUsed> withBackoff(
      Duration minBackoff,
      Duration maxBackoff,
      double randomFactor,
      int maxRestarts,
      Creator<? extends Flow<In, Out, ?>> factory) {
    return withBackoff(settings(minBackoff, maxBackoff, randomFactor, maxRestarts), factory);
  }

  /** As {@link #withBackoff(RestartSettings, Creator)}, with a control. */
  public static <In, Out, M> Flow<In, Out, RestartControl<M>> withBackoffControlled(
      RestartSettings settings, Creator<Flow<In, Out, M>> factory) {
    return restarting(settings, false, factory);
  }

  /** As {@link #withBackoff(RestartSettings, Creator)}, but completes with the wrapped flow. */
  public static <In, Out> Flow<In, Out, NotUsed> onFailuresWithBackoff(
      RestartSettings settings, Creator<? extends Flow<In, Out, ?>> factory) {
    return uncontrolled(onFailuresWithBackoffControlled(settings, withoutValue(factory)));
  }

  /** As {@link #onFailuresWithBackoff(RestartSettings, Creator)}, with no limit on restarts. */
  public static <In, Out> Flow<In, Out, NotUsed> onFailuresWithBackoff(
      Duration minBackoff,
      Duration maxBackoff,
      double randomFactor,
      Creator<? extends Flow<In, Out, ?>> factory) {
    return onFailuresWithBackoff(
        RestartSettings.create(minBackoff, maxBackoff, randomFactor), factory);
  }

  /**
   * As {@link #onFailuresWithBackoff(RestartSettings, Creator)}, counting within {@code
   * minBackoff}.
   */
  public static <In, Out> Flow<In, Out, NotUsed> onFailuresWithBackoff(
      Duration minBackoff,
      Duration maxBackoff,
      double randomFactor,
      int maxRestarts,
      Creator<? extends Flow<In, Out, ?>> factory) {
    return onFailuresWithBackoff(
        settings(minBackoff, maxBackoff, randomFactor, maxRestarts), factory);
  }

  /** As {@link #onFailuresWithBackoff(RestartSettings, Creator)}, with a control. */
  public static <In, Out, M> Flow<In, Out, RestartControl<M>> onFailuresWithBackoffControlled(
      RestartSettings settings, Creator<Flow<In, Out, M>> factory) {
    return restarting(settings, true, factory);
  }

  /**
   * Restarts the wrapped flow and replays, in order, the inputs that it had not answered, also when
   * upstream has completed. So downstream gets one output for each input, and the wrapped flow may
   * see an input more than once.
   *
   * <p>The wrapped flow must answer each input with one output, in order, and without waiting for a
   * later input. It may be asynchronous. If it emits too much, completes while it owes an answer or
   * {@linkplain RestartSettings#withAnswerTimeout stalls}, the stream fails with an {@link
   * IllegalStateException}.
   *
   * <p>After a failure, the inputs that were in flight go one at a time until the culprit is past.
   * One that {@linkplain RestartSettings#withMaxFailuresPerElement keeps failing} fails the stream.
   *
   * <p><b>Emits</b> each answer. <b>Backpressures</b> when the wrapped flow does, when {@code
   * maxInFlight} inputs, all that it buffers, are unanswered, and during a backoff.
   * <b>Completes</b> when upstream has and all is answered; fails at once when upstream does, or
   * when the settings forbid a restart. <b>Cancels</b> when downstream does. It <b>discards</b> the
   * inputs that are unanswered when it stops; nothing inside the wrapped flow reaches a hook that
   * was set outside it.
   */
  public static <In, Out> Flow<In, Out, NotUsed> atLeastOnce(
      RestartSettings settings, int maxInFlight, Creator<? extends Flow<In, Out, ?>> factory) {
    return uncontrolled(atLeastOnceControlled(settings, maxInFlight, withoutValue(factory)));
  }

  /**
   * As {@link #atLeastOnce(RestartSettings, int, Creator)}, but an input that keeps failing goes to
   * {@code deadLetters} with its last failure, and the stream goes on without it. The callback runs
   * inside the stream. If it throws, the stream fails and the input is discarded.
   */
  public static <In, Out> Flow<In, Out, NotUsed> atLeastOnce(
      RestartSettings settings,
      int maxInFlight,
      Creator<? extends Flow<In, Out, ?>> factory,
      Procedure2<? super In, ? super Throwable> deadLetters) {
    return uncontrolled(
        atLeastOnceControlled(settings, maxInFlight, withoutValue(factory), deadLetters));
  }

  /** As {@link #atLeastOnce(RestartSettings, int, Creator)}, with a control. */
  public static <In, Out, M> Flow<In, Out, RestartControl<M>> atLeastOnceControlled(
      RestartSettings settings, int maxInFlight, Creator<Flow<In, Out, M>> factory) {
    return replaying(settings, maxInFlight, factory, null);
  }

  /** As {@link #atLeastOnce(RestartSettings, int, Creator, Procedure2)}, with a control. */
  public static <In, Out, M> Flow<In, Out, RestartControl<M>> atLeastOnceControlled(
      RestartSettings settings,
      int maxInFlight,
      Creator<Flow<In, Out, M>> factory,
      Procedure2<? super In, ? super Throwable> deadLetters) {
    return replaying(settings, maxInFlight, factory, Checks.notNull(deadLetters, "deadLetters"));
  }

  private static <In, Out, M> Flow<In, Out, RestartControl<M>> restarting(
      RestartSettings settings, boolean onlyOnFailures, Creator<Flow<In, Out, M>> factory) {
    Checks.notNull(settings, "settings");
    Checks.notNull(factory, "factory");
    return Flow.fromGraph(
        new RestartStage<FlowShape<In, Out>, M>(
            "RestartFlow",
            newShape(),
            shape -> new RestartFlowLogic<>(shape, settings, onlyOnFailures, factory)));
  }

  private static <In, Out, M> Flow<In, Out, RestartControl<M>> replaying(
      RestartSettings settings,
      int maxInFlight,
      Creator<Flow<In, Out, M>> factory,
      @Nullable Procedure2<? super In, ? super Throwable> deadLetters) {
    Checks.notNull(settings, "settings");
    Checks.positive(maxInFlight, "maxInFlight");
    Checks.notNull(factory, "factory");
    RestartStage<FlowShape<In, Out>, M> stage =
        new RestartStage<>(
            "RestartFlow.atLeastOnce",
            newShape(),
            shape -> new AtLeastOnceLogic<>(shape, settings, maxInFlight, deadLetters, factory));
    // One level down, where attributes that the user sets on the result cannot replace it.
    return Flow.<In>create().viaMat(stage.addAttributes(Carried.NOT_DISCARDED), Keep.right());
  }

  private static <In, Out> FlowShape<In, Out> newShape() {
    return FlowShape.of(Inlet.create("RestartFlow.in"), Outlet.create("RestartFlow.out"));
  }

  private static RestartSettings settings(
      Duration minBackoff, Duration maxBackoff, double randomFactor, int maxRestarts) {
    return RestartSettings.create(minBackoff, maxBackoff, randomFactor)
        .withMaxRestarts(maxRestarts, minBackoff);
  }

  /** Drops the value in a way that the engine sees, so that it logs a failure shown only there. */
  private static <In, Out> Creator<Flow<In, Out, NotUsed>> withoutValue(
      Creator<? extends Flow<In, Out, ?>> factory) {
    Checks.notNull(factory, "factory");
    return () -> Flow.<In>create().via(RestartLogic.create(factory));
  }

  private static <In, Out> Flow<In, Out, NotUsed> uncontrolled(Flow<In, Out, ?> flow) {
    return flow.mapMaterializedValue(control -> NotUsed.getInstance());
  }
}
