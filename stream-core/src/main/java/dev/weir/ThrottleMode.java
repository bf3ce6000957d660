package dev.weir;

/** What a throttle does with an element that comes too early. */
public enum ThrottleMode {
  /** Holds it until its time has come. */
  SHAPING,
  /** Discards it, and fails the stream with a {@link RateExceededException}. */
  ENFORCING;

  /** Holds the element back until it is due. */
  public static ThrottleMode shaping() {
    return SHAPING;
  }

  /** Fails the stream with a {@link RateExceededException}. */
  public static ThrottleMode enforcing() {
    return ENFORCING;
  }
}
