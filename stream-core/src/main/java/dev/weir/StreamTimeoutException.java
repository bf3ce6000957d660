package dev.weir;

import java.util.concurrent.TimeoutException;

/** What the timeout operators fail a stream with. */
public abstract sealed class StreamTimeoutException extends TimeoutException
    permits BackpressureTimeoutException,
        CompletionTimeoutException,
        InitialTimeoutException,
        StreamIdleTimeoutException {
  private static final long serialVersionUID = 1;

  StreamTimeoutException(String message) {
    super(message);
  }
}
