package dev.weir.internal.operators.io;

import dev.weir.ByteString;
import dev.weir.FramingException;
import dev.weir.function.Function2;
import dev.weir.internal.util.Arguments;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Cuts bytes into frames whose header tells their length. */
public final class LengthFieldParser extends WindowParser {
  private final int fieldOffset;
  private final int headerLength;
  private final int maximumFrameLength;
  private final boolean bigEndian;
  private final @Nullable Function2<byte[], Integer, Integer> computeFrameSize;

  /** The size of the current frame, or 0 until its header is there. */
  private int frameSize;

  /** Without {@code computeFrameSize}, the field counts the bytes after it. */
  public LengthFieldParser(
      int fieldLength,
      int fieldOffset,
      int maximumFrameLength,
      ByteOrder byteOrder,
      @Nullable Function2<byte[], Integer, Integer> computeFrameSize) {
    this.fieldOffset = fieldOffset;
    this.headerLength = fieldOffset + fieldLength;
    this.maximumFrameLength = maximumFrameLength;
    this.bigEndian = byteOrder.equals(ByteOrder.BIG_ENDIAN);
    this.computeFrameSize = computeFrameSize;
  }

  @Override
  public @Nullable ByteString poll(boolean last) throws Exception {
    if (frameSize == 0 && window.size() >= headerLength) {
      frameSize = readHeader();
    }
    if (frameSize > 0 && window.size() >= frameSize) {
      ByteString frame = window.take(frameSize);
      frameSize = 0;
      return frame;
    }
    if (last && !window.isEmpty()) {
      throw new FramingException(
          "The stream ended with a truncated frame: "
              + window.size()
              + " bytes of "
              + (frameSize == 0 ? "a header of " + headerLength : Integer.toString(frameSize)));
    }
    return null;
  }

  private int readHeader() throws Exception {
    int field = 0;
    for (int i = 0; i < headerLength - fieldOffset; i++) {
      field =
          field << Byte.SIZE
              | (window.get(bigEndian ? fieldOffset + i : headerLength - 1 - i) & 0xFF);
    }
    long size = headerLength + Integer.toUnsignedLong(field);
    if (computeFrameSize != null) {
      byte[] beforeField = window.peek(fieldOffset).toArrayUnsafe();
      size = Arguments.notNull(computeFrameSize.apply(beforeField, field), "A frame's size");
    }
    if (size > maximumFrameLength) {
      throw new FramingException(
          "A frame of "
              + size
              + " bytes is longer than maximumFrameLength ("
              + maximumFrameLength
              + ")");
    }
    if (size < headerLength) {
      throw new FramingException(
          "A frame of " + size + " bytes is shorter than its header (" + headerLength + ")");
    }
    return (int) size;
  }
}
