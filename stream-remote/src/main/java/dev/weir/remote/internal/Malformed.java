package dev.weir.remote.internal;

import org.jspecify.annotations.Nullable;

/** Bytes from another node make no sense here. */
public final class Malformed extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Malformed(String text) {
    this(text, null);
  }

  Malformed(String text, @Nullable Throwable cause) {
    super(text, cause, false, false);
  }
}
