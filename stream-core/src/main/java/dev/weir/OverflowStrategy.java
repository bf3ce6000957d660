package dev.weir;

/**
 * What a full buffer does about one more element. Whatever it drops goes to the discard hook, with
 * one exception: an element that {@code Source.queue} answers with {@link QueueOfferResult.Dropped}
 * was never accepted, so it stays the caller's and does not go to the hook.
 */
public enum OverflowStrategy implements DelayOverflowStrategy {
  /** Drops the oldest element, and takes the new one. */
  DROP_HEAD,
  /** Drops the youngest element, and takes the new one. */
  DROP_TAIL,
  /** Drops all that it holds, and takes the new element. */
  DROP_BUFFER,
  /** Drops the new element. */
  DROP_NEW,
  /** Makes the sender wait for room. */
  BACKPRESSURE,
  /** Fails the stream with a {@link BufferOverflowException}. */
  FAIL;

  /** Drops the oldest element, and takes the new one. */
  public static OverflowStrategy dropHead() {
    return DROP_HEAD;
  }

  /** Drops the youngest element, and takes the new one. */
  public static OverflowStrategy dropTail() {
    return DROP_TAIL;
  }

  /** Drops all that the buffer holds, and takes the new element. */
  public static OverflowStrategy dropBuffer() {
    return DROP_BUFFER;
  }

  /** Drops the new element. */
  public static OverflowStrategy dropNew() {
    return DROP_NEW;
  }

  /** Makes the sender wait for room. */
  public static OverflowStrategy backpressure() {
    return BACKPRESSURE;
  }

  /** Fails the stream with a {@link BufferOverflowException}. */
  public static OverflowStrategy fail() {
    return FAIL;
  }

  /** The same as {@link DelayOverflowStrategy#emitEarly}, which only a delay can carry out. */
  public static DelayOverflowStrategy emitEarly() {
    return DelayOverflowStrategy.emitEarly();
  }
}
