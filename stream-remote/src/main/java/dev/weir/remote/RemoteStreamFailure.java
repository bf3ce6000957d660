package dev.weir.remote;

import org.jspecify.annotations.Nullable;

/**
 * Stands for an exception that ended the other side of a stream ref, and that has no codec. Its
 * cause stands for that exception's cause, and so on, up to eight in all.
 */
public final class RemoteStreamFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The name of the class of the exception on the other node. */
  private final String className;

  /** For an exception of the class with this name. */
  public RemoteStreamFailure(String className, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.className = className;
  }

  /** The name of the exception's class. It is only text: no class is loaded by it. */
  public String className() {
    return className;
  }
}
