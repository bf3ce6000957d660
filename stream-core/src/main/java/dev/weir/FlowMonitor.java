package dev.weir;

/**
 * Shows what last happened at one point of a running stream. Any thread may call. Only Weir
 * implements this interface.
 */
public interface FlowMonitor<T> {
  FlowMonitorState<T> state();
}
