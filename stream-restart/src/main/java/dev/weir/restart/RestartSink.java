package dev.weir.restart;

import dev.weir.NotUsed;
import dev.weir.function.Creator;
import dev.weir.graph.Inlet;
import dev.weir.graph.SinkShape;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;

/**
 * Sinks that replace a wrapped sink with a new one from a factory when it cancels. A factory that
 * throws counts as a failed attempt. The wrapped sink inherits the wrapper's attributes, and
 * <b>supervision</b> applies inside it: only a failure that stops it leads to a restart.
 */
public final class RestartSink {
  private RestartSink() {}

  /**
   * Restarts the wrapped sink when it cancels, whether it has failed or not.
   *
   * <p><b>Backpressures</b> when the wrapped sink does, and during a backoff. Upstream's end goes
   * to the wrapped sink, and no restart follows. <b>Cancels</b> once the settings forbid a restart,
   * with the last failure as the cause.
   *
   * <p>It buffers one element: one that arrives for a sink that has cancelled waits for the next,
   * even if upstream then completes. The elements inside a sink that ends are <b>discarded</b>.
   */
  public static <T> Sink<T, NotUsed> withBackoff(
      RestartSettings settings, Creator<? extends Sink<T, ?>> factory) {
    return uncontrolled(settings, false, factory);
  }

  /** As {@link #withBackoff}, with a control. */
  public static <T, M> Sink<T, RestartControl<M>> withBackoffControlled(
      RestartSettings settings, Creator<Sink<T, M>> factory) {
    return restarting(settings, false, factory);
  }

  /** As {@link #withBackoff}, but passes on a cancellation whose cause is no failure. */
  public static <T> Sink<T, NotUsed> onFailuresWithBackoff(
      RestartSettings settings, Creator<? extends Sink<T, ?>> factory) {
    return uncontrolled(settings, true, factory);
  }

  /** As {@link #onFailuresWithBackoff}, with a control. */
  public static <T, M> Sink<T, RestartControl<M>> onFailuresWithBackoffControlled(
      RestartSettings settings, Creator<Sink<T, M>> factory) {
    return restarting(settings, true, factory);
  }

  private static <T> Sink<T, NotUsed> uncontrolled(
      RestartSettings settings, boolean onlyOnFailures, Creator<? extends Sink<T, ?>> factory) {
    Checks.notNull(factory, "factory");
    // Drops the value in a way that the engine sees, so that it logs a failure shown only there.
    Creator<Sink<T, NotUsed>> withoutValue =
        () -> Flow.<T>create().to(RestartLogic.create(factory));
    return restarting(settings, onlyOnFailures, withoutValue)
        .mapMaterializedValue(control -> NotUsed.getInstance());
  }

  private static <T, M> Sink<T, RestartControl<M>> restarting(
      RestartSettings settings, boolean onlyOnFailures, Creator<Sink<T, M>> factory) {
    Checks.notNull(settings, "settings");
    Checks.notNull(factory, "factory");
    return Sink.fromGraph(
        new RestartStage<SinkShape<T>, M>(
            "RestartSink",
            SinkShape.of(Inlet.create("RestartSink.in")),
            shape -> new RestartSinkLogic<>(shape, settings, onlyOnFailures, factory)));
  }
}
