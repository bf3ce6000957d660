package dev.weir.internal.operators.io;

import dev.weir.ByteString;
import org.jspecify.annotations.Nullable;

/** An array to fill. A full one becomes a chunk without a copy; any other is copied and reused. */
final class ChunkBuffer {
  private final int size;
  private byte @Nullable [] array;

  ChunkBuffer(int size) {
    this.size = size;
  }

  byte[] array() {
    if (array == null) {
      array = new byte[size];
    }
    return array;
  }

  ByteString take(int count) {
    byte[] filled = array();
    if (count < size) {
      return ByteString.fromArray(filled, 0, count);
    }
    array = null;
    return ByteString.fromArrayUnsafe(filled);
  }
}
