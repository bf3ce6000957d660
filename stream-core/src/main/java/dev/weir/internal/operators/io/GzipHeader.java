package dev.weir.internal.operators.io;

import dev.weir.ByteString;
import java.util.zip.CRC32;
import java.util.zip.ZipException;

/** Reads past the header of one gzip member, a byte at a time, so that none of it is kept. */
final class GzipHeader {
  /** Deflate, with no optional part and no time, from an unknown system. */
  static final ByteString PLAIN = ByteString.fromInts(0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF);

  private static final int FLAGS_INDEX = 3;
  private static final int RESERVED_FLAGS = 0xE0;

  /** In their order, each with the flag that announces it. */
  private enum Part {
    FIXED(0),
    EXTRA(4),
    NAME(8),
    COMMENT(16),
    CHECKSUM(2),
    END(0);

    final int flag;

    Part(int flag) {
      this.flag = flag;
    }
  }

  private final CRC32 checksum = new CRC32();
  private Part part = Part.FIXED;
  private int flags;

  /** How many bytes of this part have been read, and the number in its first two. */
  private long count;

  private int number;

  /** Takes the next byte. True if that was the last. */
  boolean read(int value) throws ZipException {
    if (part != Part.CHECKSUM) {
      checksum.update(value);
    }
    if (count < 2) {
      number |= value << (count * Byte.SIZE);
    }
    count++;
    boolean partEnded =
        switch (part) {
          case FIXED -> readFixed(value);
          case EXTRA -> count == 2L + number;
          case NAME, COMMENT -> value == 0;
          case CHECKSUM, END -> count == 2;
        };
    if (partEnded) {
      nextPart();
    }
    return part == Part.END;
  }

  private boolean readFixed(int value) throws ZipException {
    int index = (int) count - 1;
    if (index < FLAGS_INDEX && (byte) value != PLAIN.apply(index)) {
      throw new ZipException("Not in gzip format");
    }
    if (index == FLAGS_INDEX) {
      flags = value;
      if ((flags & RESERVED_FLAGS) != 0) {
        throw new ZipException("The gzip header has unknown flags");
      }
    }
    return count == PLAIN.size();
  }

  private void nextPart() throws ZipException {
    if (part == Part.CHECKSUM && number != (checksum.getValue() & 0xFFFF)) {
      throw new ZipException("The gzip header is corrupt: its checksum does not match");
    }
    count = 0;
    number = 0;
    for (Part later : Part.values()) {
      if (later.compareTo(part) > 0 && (later == Part.END || (flags & later.flag) != 0)) {
        part = later;
        return;
      }
    }
  }
}
