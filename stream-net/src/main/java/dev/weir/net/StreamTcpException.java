package dev.weir.net;

/**
 * A port could not be bound, a connection could not be made, or it broke. The message names the
 * address, and the cause is what the socket or the TLS engine threw, if anything.
 */
public final class StreamTcpException extends RuntimeException {
  private static final long serialVersionUID = 1;

  StreamTcpException(String message) {
    super(message);
  }

  StreamTcpException(String what, Throwable cause) {
    super(what + ": " + reason(cause), cause);
  }

  private static String reason(Throwable cause) {
    String message = cause.getMessage();
    return message == null ? cause.getClass().getSimpleName() : message;
  }
}
