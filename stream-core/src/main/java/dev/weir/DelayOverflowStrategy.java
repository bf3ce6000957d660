package dev.weir;

/** What {@code delay} does when its buffer is full: any {@link OverflowStrategy}, or emit early. */
public sealed interface DelayOverflowStrategy permits OverflowStrategy, EmitEarly {
  /** Makes room by emitting the oldest element before its time, and so drops nothing. */
  static DelayOverflowStrategy emitEarly() {
    return EmitEarly.EMIT_EARLY;
  }

  /** Drops the oldest element, and takes the new one. */
  static DelayOverflowStrategy dropHead() {
    return OverflowStrategy.DROP_HEAD;
  }

  /** Drops the youngest element, and takes the new one. */
  static DelayOverflowStrategy dropTail() {
    return OverflowStrategy.DROP_TAIL;
  }

  /** Drops all that the buffer holds, and takes the new element. */
  static DelayOverflowStrategy dropBuffer() {
    return OverflowStrategy.DROP_BUFFER;
  }

  /** Drops the new element. */
  static DelayOverflowStrategy dropNew() {
    return OverflowStrategy.DROP_NEW;
  }

  /** Makes upstream wait for room. */
  static DelayOverflowStrategy backpressure() {
    return OverflowStrategy.BACKPRESSURE;
  }

  /** Fails the stream with a {@link BufferOverflowException}. */
  static DelayOverflowStrategy fail() {
    return OverflowStrategy.FAIL;
  }
}
