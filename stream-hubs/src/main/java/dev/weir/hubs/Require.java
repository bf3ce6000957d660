package dev.weir.hubs;

import java.util.Objects;

/** Refuses a bad argument with the parameter's name. */
final class Require {
  /** The most elements that a buffer may be asked to hold. */
  static final int LARGEST_BUFFER = 1 << 24;

  private Require() {}

  static <T> T notNull(T value, String name) {
    return Objects.requireNonNull(value, () -> name + " must not be null");
  }

  static int between(int least, int most, int value, String name) {
    if (value < least || value > most) {
      String bound = value < least ? "at least " + least : "at most " + most;
      throw new IllegalArgumentException(name + " must be " + bound + ", but is " + value);
    }
    return value;
  }

  static int atLeast(int least, int value, String name) {
    return between(least, Integer.MAX_VALUE, value, name);
  }

  static int bufferSize(int value, String name) {
    return between(1, LARGEST_BUFFER, value, name);
  }
}
