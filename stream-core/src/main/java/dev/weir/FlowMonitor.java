package dev.weir;

/**
 * Shows what last happened at one point of a running stream. Any thread may call. Only Weir
 * implements this interface.
 */
public interface FlowMonitor<T> {
  /** What has last happened there. */
  FlowMonitorState<T> state();
}
