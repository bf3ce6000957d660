package dev.weir.restart;

import dev.weir.NotUsed;
import dev.weir.function.Creator;
import dev.weir.graph.Outlet;
import dev.weir.graph.SourceShape;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Source;

/**
 * Sources that replace a wrapped source with a new one from a factory when it ends. A factory that
 * throws counts as a failed attempt. The wrapped source inherits the wrapper's attributes, and
 * <b>supervision</b> applies inside it: only a failure that stops it leads to a restart.
 */
public final class RestartSource {
  private RestartSource() {}

  /**
   * Restarts the wrapped source when it fails or completes.
   *
   * <p><b>Emits</b> what the wrapped source emits, and buffers nothing. <b>Completes</b> or fails
   * as the wrapped source does once the settings forbid a restart. <b>Cancels</b> it when
   * downstream does. The elements inside a source that ends are <b>discarded</b>.
   */
  public static <T> Source<T, NotUsed> withBackoff(
      RestartSettings settings, Creator<? extends Source<T, ?>> factory) {
    return uncontrolled(settings, false, factory);
  }

  /** As {@link #withBackoff}, with a control. */
  public static <T, M> Source<T, RestartControl<M>> withBackoffControlled(
      RestartSettings settings, Creator<Source<T, M>> factory) {
    return restarting(settings, false, factory);
  }

  /** As {@link #withBackoff}, but completes with the wrapped source. */
  public static <T> Source<T, NotUsed> onFailuresWithBackoff(
      RestartSettings settings, Creator<? extends Source<T, ?>> factory) {
    return uncontrolled(settings, true, factory);
  }

  /** As {@link #onFailuresWithBackoff}, with a control. */
  public static <T, M> Source<T, RestartControl<M>> onFailuresWithBackoffControlled(
      RestartSettings settings, Creator<Source<T, M>> factory) {
    return restarting(settings, true, factory);
  }

  private static <T> Source<T, NotUsed> uncontrolled(
      RestartSettings settings, boolean onlyOnFailures, Creator<? extends Source<T, ?>> factory) {
    Checks.notNull(factory, "factory");
    Creator<Source<T, NotUsed>> withoutValue =
        () -> RestartLogic.create(factory).viaMat(Flow.<T>create(), Keep.right());
    return restarting(settings, onlyOnFailures, withoutValue)
        .mapMaterializedValue(control -> NotUsed.getInstance());
  }

  private static <T, M> Source<T, RestartControl<M>> restarting(
      RestartSettings settings, boolean onlyOnFailures, Creator<Source<T, M>> factory) {
    Checks.notNull(settings, "settings");
    Checks.notNull(factory, "factory");
    return Source.fromGraph(
        new RestartStage<SourceShape<T>, M>(
            "RestartSource",
            SourceShape.of(Outlet.create("RestartSource.out")),
            shape -> new RestartSourceLogic<>(shape, settings, onlyOnFailures, factory)));
  }
}
