package dev.weir;

import dev.weir.internal.util.ByteSearch;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** A {@link ByteString} that lies in one array. */
final class ByteSlice extends ByteString {
  static final ByteSlice EMPTY = new ByteSlice(new byte[0], 0, 0);

  final byte[] array;
  final int offset;
  private final int size;

  ByteSlice(byte[] array, int offset, int size) {
    this.array = array;
    this.offset = offset;
    this.size = size;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public boolean isCompact() {
    return size == array.length;
  }

  @Override
  byte byteAt(int index) {
    return array[offset + index];
  }

  @Override
  ByteString cut(int from, int until) {
    return new ByteSlice(array, offset + from, until - from);
  }

  @Override
  int find(byte value, int from) {
    int index = ByteSearch.indexOf(array, value, offset + from, offset + size);
    return index < 0 ? -1 : index - offset;
  }

  @Override
  void forEachSlice(Consumer<ByteSlice> action) {
    action.accept(this);
  }

  @Override
  ByteSlice flat() {
    return this;
  }

  @Override
  int height() {
    return 0;
  }

  /** A writable view, which must not leave the package. */
  ByteBuffer buffer() {
    return ByteBuffer.wrap(array, offset, size);
  }
}
