package dev.weir.remote.internal;

import dev.weir.remote.Undelivered.Cause;
import org.jspecify.annotations.Nullable;

/** A message cannot be encoded, and trying again would not help. */
public final class Unsendable extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Cause reason;

  Unsendable(Cause reason, String text, @Nullable Throwable cause) {
    super(text, cause, false, false);
    this.reason = reason;
  }

  public Cause reason() {
    return reason;
  }
}
