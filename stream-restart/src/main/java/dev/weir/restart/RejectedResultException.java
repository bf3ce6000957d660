package dev.weir.restart;

/** The failure of an attempt whose result {@link CallFlow#withRetryOnResult} has rejected. */
public final class RejectedResultException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Object result;

  /** The message does not show the result, which may be large or secret. */
  RejectedResultException(Object result) {
    super("A call gave a result that calls for a retry: a " + result.getClass().getName());
    this.result = result;
  }

  /** What the call gave. It is not serialized with this exception. */
  public Object result() {
    return result;
  }
}
