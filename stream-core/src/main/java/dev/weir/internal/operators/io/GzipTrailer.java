package dev.weir.internal.operators.io;

import dev.weir.ByteString;
import java.nio.ByteOrder;
import java.util.zip.CRC32;

/** Works out the bytes that end a gzip member: the checksum and the length of its plain data. */
final class GzipTrailer {
  static final int SIZE = 8;

  private final CRC32 checksum = new CRC32();

  /** Wraps around, as the format says. */
  private int length;

  void update(byte[] plain) {
    checksum.update(plain);
    length += plain.length;
  }

  ByteString bytes() {
    return ByteString.createBuilder()
        .putInt((int) checksum.getValue(), ByteOrder.LITTLE_ENDIAN)
        .putInt(length, ByteOrder.LITTLE_ENDIAN)
        .result();
  }
}
