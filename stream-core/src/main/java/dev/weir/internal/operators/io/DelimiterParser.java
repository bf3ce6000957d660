package dev.weir.internal.operators.io;

import dev.weir.ByteString;
import dev.weir.FramingException;
import dev.weir.internal.util.ByteSearch;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Cuts bytes at each delimiter. */
public final class DelimiterParser extends WindowParser {
  private final byte[] delimiter;
  private final int maximumFrameLength;
  private final boolean allowTruncation;

  /** How many bytes of the window are known to belong to the frame. */
  private int length;

  public DelimiterParser(ByteString delimiter, int maximumFrameLength, boolean allowTruncation) {
    this.delimiter = delimiter.toArrayUnsafe();
    this.maximumFrameLength = maximumFrameLength;
    this.allowTruncation = allowTruncation;
  }

  @Override
  public @Nullable ByteString poll(boolean last) {
    length = nextCandidate() - window.start;
    if (window.size() - length >= delimiter.length) {
      ByteString frame = takeFrame();
      window.skip(delimiter.length);
      return frame;
    }
    if (!last || window.isEmpty()) {
      checkLength();
      return null;
    }
    length = window.size();
    checkLength();
    if (!allowTruncation) {
      throw new FramingException(
          "The stream ended with a truncated frame: " + length + " bytes and no delimiter");
    }
    return takeFrame();
  }

  /** Where the delimiter stands, or as much of it as the window has room for. */
  private int nextCandidate() {
    for (int from = window.start + length; ; from++) {
      from = ByteSearch.indexOf(window.array, delimiter[0], from, window.end);
      if (from < 0) {
        return window.end;
      }
      int seen = Math.min(delimiter.length, window.end - from);
      if (Arrays.equals(window.array, from, from + seen, delimiter, 0, seen)) {
        return from;
      }
    }
  }

  private ByteString takeFrame() {
    checkLength();
    ByteString frame = window.take(length);
    length = 0;
    return frame;
  }

  private void checkLength() {
    if (length > maximumFrameLength) {
      throw new FramingException(
          "No delimiter came within maximumFrameLength (" + maximumFrameLength + " bytes)");
    }
  }
}
