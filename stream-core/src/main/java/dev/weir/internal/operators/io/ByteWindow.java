package dev.weir.internal.operators.io;

import dev.weir.ByteString;
import java.nio.ByteBuffer;

/** A queue of bytes that lie in one array, from {@code start} up to {@code end}. */
final class ByteWindow {
  static final byte[] NO_BYTES = {};

  byte[] array = NO_BYTES;
  int start;
  int end;

  int size() {
    return end - start;
  }

  boolean isEmpty() {
    return start == end;
  }

  byte get(int index) {
    return array[start + index];
  }

  void append(ByteString bytes) {
    makeRoom(bytes.size());
    end += bytes.copyToBuffer(ByteBuffer.wrap(array, end, bytes.size()));
  }

  /** Leaves as much room again as it moves, so that moving costs a constant for each byte. */
  private void makeRoom(int more) {
    if (more <= array.length - end) {
      return;
    }
    int size = size();
    int needed = Math.addExact(size, more);
    int roomy = (int) Math.max(needed, Math.min((long) needed + size, Integer.MAX_VALUE - 8));
    byte[] target = roomy <= array.length ? array : new byte[roomy];
    System.arraycopy(array, start, target, 0, size);
    array = target;
    start = 0;
    end = size;
  }

  /** A copy of the first {@code count} bytes. */
  ByteString peek(int count) {
    return ByteString.fromArray(array, start, count);
  }

  ByteString take(int count) {
    ByteString taken = peek(count);
    skip(count);
    return taken;
  }

  void skip(int count) {
    start += count;
  }
}
