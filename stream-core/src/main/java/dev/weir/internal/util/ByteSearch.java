package dev.weir.internal.util;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Looks for a byte, eight at a time. */
public final class ByteSearch {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private ByteSearch() {}

  /** The first index of {@code wanted} from {@code from} up to but not {@code until}, or -1. */
  public static int indexOf(byte[] bytes, byte wanted, int from, int until) {
    long pattern = (wanted & 0xFF) * LOW_BITS;
    int i = from;
    for (int lastWord = until - Long.BYTES; i <= lastWord; i += Long.BYTES) {
      long word = (long) WORDS.get(bytes, i) ^ pattern;
      // Marks the zero bytes. A borrow can set a false mark, but only above a true one.
      long zeros = (word - LOW_BITS) & ~word & HIGH_BITS;
      if (zeros != 0) {
        return i + (Long.numberOfTrailingZeros(zeros) >>> 3);
      }
    }
    for (; i < until; i++) {
      if (bytes[i] == wanted) {
        return i;
      }
    }
    return -1;
  }
}
