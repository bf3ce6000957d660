package dev.weir.remote.internal.streams;

/** A receiver's account of one thing that it gives credit for: elements, or bytes. */
final class Window {
  final int size;
  long received;
  long consumed;
  private long limit;

  Window(int size) {
    this.size = size;
  }

  /** What the sender may still use of its credit. Its last element can make this negative. */
  long unused() {
    return limit - received;
  }

  /** Credit goes back in quarters, so that the sender has some left while more is on its way. */
  boolean isDue() {
    return consumed + size - limit > size / 4;
  }

  /** Returns the new total that the sender may reach. */
  long renew() {
    limit = consumed + size;
    return limit;
  }
}
