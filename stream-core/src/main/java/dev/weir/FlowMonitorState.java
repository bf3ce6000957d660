package dev.weir;

/** What a {@link FlowMonitor} last saw. */
@SuppressWarnings("UnusedTypeParameter") // It ties a state to the elements of its monitor.
public sealed interface FlowMonitorState<T> {
  /** Nothing has happened yet. */
  record Initialized<T>() implements FlowMonitorState<T> {}

  /** {@code msg} is the latest element. */
  record Received<T>(T msg) implements FlowMonitorState<T> {}

  /** The stream failed, or was cancelled because of a failure. */
  record Failed<T>(Throwable cause) implements FlowMonitorState<T> {}

  /** The stream completed, or was cancelled without a failure. */
  record Finished<T>() implements FlowMonitorState<T> {}
}
