package dev.weir;

/** What a throttle does with an element that comes too early. */
public enum ThrottleMode {
  /** Holds it until its time has come. */
  SHAPING,
  /** Discards it, and fails the stream with a {@link RateExceededException}. */
  ENFORCING;

  public static ThrottleMode shaping() {
    return SHAPING;
  }

  public static ThrottleMode enforcing() {
    return ENFORCING;
  }
}
