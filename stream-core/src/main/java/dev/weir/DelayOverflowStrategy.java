package dev.weir;

/** What {@code delay} does when its buffer is full: any {@link OverflowStrategy}, or emit early. */
public sealed interface DelayOverflowStrategy permits OverflowStrategy, EmitEarly {
  /** Makes room by emitting the oldest element before its time, and so drops nothing. */
  static DelayOverflowStrategy emitEarly() {
    return EmitEarly.EMIT_EARLY;
  }

  static DelayOverflowStrategy dropHead() {
    return OverflowStrategy.DROP_HEAD;
  }

  static DelayOverflowStrategy dropTail() {
    return OverflowStrategy.DROP_TAIL;
  }

  static DelayOverflowStrategy dropBuffer() {
    return OverflowStrategy.DROP_BUFFER;
  }

  static DelayOverflowStrategy dropNew() {
    return OverflowStrategy.DROP_NEW;
  }

  static DelayOverflowStrategy backpressure() {
    return OverflowStrategy.BACKPRESSURE;
  }

  static DelayOverflowStrategy fail() {
    return OverflowStrategy.FAIL;
  }
}
