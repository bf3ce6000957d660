package dev.weir.net;

import java.util.concurrent.TimeoutException;

/** No byte passed in either direction for too long, so the connection was aborted. */
public final class TcpIdleTimeoutException extends TimeoutException {
  private static final long serialVersionUID = 1;

  TcpIdleTimeoutException(String message) {
    super(message);
  }
}
