package dev.weir.internal.operators.monitor;

import dev.weir.FlowMonitor;
import dev.weir.FlowMonitorState;
import dev.weir.NonFailureCancellation;
import dev.weir.internal.step.Step;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Materializes a view of the latest element, or of how the stream ended. */
public final class Monitor<T> extends Step<T, T> {
  private View<T> view = new View<>();

  @Override
  protected Object materializedValue() {
    return view;
  }

  @Override
  public boolean accept(T element) {
    view.latest.setRelease(element);
    return next.accept(element);
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    view.ending =
        cause == null || cause instanceof NonFailureCancellation
            ? new FlowMonitorState.Finished<>()
            : new FlowMonitorState.Failed<>(cause);
    view.latest.set(null);
  }

  /** Written by the island, read by any thread. */
  static final class View<T> implements FlowMonitor<T> {
    final AtomicReference<@Nullable T> latest = new AtomicReference<>();
    volatile @Nullable FlowMonitorState<T> ending;

    @Override
    public FlowMonitorState<T> state() {
      T element = latest.get(); // First: whoever sees it cleared then sees the ending too.
      FlowMonitorState<T> ended = ending;
      if (ended != null) {
        return ended;
      }
      return element == null
          ? new FlowMonitorState.Initialized<>()
          : new FlowMonitorState.Received<>(element);
    }
  }
}
