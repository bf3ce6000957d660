package dev.weir.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.ByteString;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.util.BitSet;

/**
 * Finds where each row of UTF-8 ends, so that the parser is only ever given whole rows. It looks at
 * each byte once, however the bytes are cut, and stops only at quotes and line breaks.
 *
 * <p>It must agree with FastCSV on what is quoted: a quote opens a cell only at the cell's start,
 * and is text anywhere else. Spaces around a quoted cell are taken out before FastCSV sees them.
 */
final class RowFramer {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final byte QUOTE = '"';

  /** What {@link #next} found. */
  enum Found {
    ROW,
    /** No whole row; at the end of the input, no row at all. */
    NOTHING,
    TOO_LONG,
    UNCLOSED_QUOTE
  }

  private enum Place {
    OUTSIDE,
    IN_QUOTES,
    AFTER_QUOTES
  }

  private final int maxRowBytes;
  private byte[] bytes = new byte[0];
  private int start;
  private int position;
  private int limit;
  private boolean afterCr;
  private long line = 1;

  // Of the current row. Offsets count from its start.
  private Place place = Place.OUTSIDE;
  private int lineBreaks;
  private int strayText = -1;
  private final BitSet padding = new BitSet();

  RowFramer(int maxRowBytes) {
    this.maxRowBytes = maxRowBytes;
  }

  static boolean canSeparate(char c) {
    return c > 0 && c < 128 && "\"\r\n".indexOf(c) < 0 && !Character.isLetterOrDigit(c);
  }

  void append(ByteString piece) {
    if (piece.size() > bytes.length - limit) {
      int held = limit - start;
      int needed = held + piece.size();
      byte[] target = needed > bytes.length / 2 ? new byte[2 * needed] : bytes;
      System.arraycopy(bytes, start, target, 0, held);
      bytes = target;
      position -= start;
      start = 0;
      limit = held;
    }
    limit += piece.copyToBuffer(ByteBuffer.wrap(bytes, limit, piece.size()));
  }

  /** The bytes from the current row on, until the next call that changes anything. */
  ByteBuffer held() {
    return ByteBuffer.wrap(bytes, start, limit - start).slice();
  }

  boolean isEmpty() {
    return start == limit || (afterCr && start + 1 == limit && bytes[start] == '\n');
  }

  /** The first bytes that are held. */
  String peek(int count) {
    return new String(bytes, start, Math.min(count, limit - start), ISO_8859_1);
  }

  /** Drops bytes up to a line break, whatever quotes they hold. Returns whether it got there. */
  boolean skipLine() {
    skipRestOfCrlf();
    for (; position < limit; position++) {
      if (isLineBreak(bytes[position])) {
        endRow();
        return true;
      }
    }
    start = position;
    return false;
  }

  private void skipRestOfCrlf() {
    if (afterCr && start < limit) {
      afterCr = false;
      if (bytes[start] == '\n') {
        position = ++start;
      }
    }
  }

  /** Goes on to the end of the current row. After {@link Found#ROW}, call {@link #endRow}. */
  Found next(byte separator, boolean last) {
    skipRestOfCrlf();
    // One byte past the limit tells that a row is too long, and nothing later changes the verdict.
    int end = (int) Math.min(limit, (long) start + maxRowBytes + 1);
    while (true) {
      if (place == Place.AFTER_QUOTES && !leaveQuotes(separator, end)) {
        break;
      }
      position = findQuoteOrLineBreak(position, end);
      if (position == end) {
        break;
      }
      byte found = bytes[position];
      if (found == QUOTE) {
        onQuote(separator);
      } else if (isLineBreak(found)) {
        if (place == Place.OUTSIDE) {
          return Found.ROW;
        }
        lineBreaks += found == '\n' && bytes[position - 1] == '\r' ? 0 : 1;
      }
      position++;
    }
    if (position - start > maxRowBytes) {
      return Found.TOO_LONG;
    }
    if (!last || start == limit) {
      return Found.NOTHING;
    }
    return isInQuotes() ? Found.UNCLOSED_QUOTE : Found.ROW;
  }

  /** Looks at eight bytes at a time. Returns {@code end} if there is none. */
  private int findQuoteOrLineBreak(int from, int end) {
    byte[] array = bytes;
    int at = from;
    for (; at <= end - Long.BYTES; at += Long.BYTES) {
      long word = (long) WORDS.get(array, at);
      long hits =
          zeros(word ^ (ONES * QUOTE)) | zeros(word ^ (ONES * '\n')) | zeros(word ^ (ONES * '\r'));
      if (hits != 0) {
        return at + (Long.numberOfTrailingZeros(hits) >>> 3);
      }
    }
    while (at < end && array[at] != QUOTE && !isLineBreak(array[at])) {
      at++;
    }
    return at;
  }

  /** Sets the top bit of the lowest byte that is zero, and perhaps of higher ones. */
  private static long zeros(long word) {
    return (word - ONES) & ~word & (ONES << 7);
  }

  private void onQuote(byte separator) {
    if (place == Place.IN_QUOTES) {
      place = Place.AFTER_QUOTES;
      return;
    }
    int cell = position;
    while (cell > start && isPadding(bytes[cell - 1], separator)) {
      cell--;
    }
    if (cell == start || bytes[cell - 1] == separator) {
      place = Place.IN_QUOTES;
      if (cell < position) {
        padding.set(cell - start, position - start);
      }
    }
  }

  /** Looks at what follows a closing quote. Returns false if that is yet to come. */
  private boolean leaveQuotes(byte separator, int end) {
    while (position < end && isPadding(bytes[position], separator)) {
      padding.set(position++ - start);
    }
    if (position == end) {
      return false;
    }
    byte following = bytes[position];
    if (following == QUOTE && bytes[position - 1] == QUOTE) { // A doubled quote is text.
      place = Place.IN_QUOTES;
      position++;
      return true;
    }
    place = Place.OUTSIDE;
    if (following != separator && !isLineBreak(following) && strayText < 0) {
      strayText = position - start;
    }
    return true;
  }

  private static boolean isPadding(byte value, byte separator) {
    return value != separator && (value == ' ' || value == '\t');
  }

  private static boolean isLineBreak(byte value) {
    return value == '\n' || value == '\r';
  }

  void endRow() {
    if (position < limit) {
      afterCr = bytes[position++] == '\r';
    }
    start = position;
    line += 1 + lineBreaks;
    lineBreaks = 0;
    place = Place.OUTSIDE;
    strayText = -1;
    padding.clear();
  }

  // The current row, as far as it has been found.

  long line() {
    return line;
  }

  int size() {
    return position - start;
  }

  boolean isInQuotes() {
    return place == Place.IN_QUOTES;
  }

  boolean spansLines() {
    return lineBreaks > 0;
  }

  /** Whether it holds only separators, spaces and control characters. */
  boolean isBlank(byte separator) {
    int at = start;
    while (at < position && (bytes[at] == separator || (bytes[at] & 0xff) <= ' ')) {
      at++;
    }
    return at == position;
  }

  /** The offset of the first text that follows a closing quote, or -1. */
  int strayText() {
    return strayText;
  }

  /** The offset of the first byte that is not UTF-8, or -1. */
  int malformed() {
    ByteBuffer row = held().limit(size());
    boolean bad = UTF_8.newDecoder().decode(row, CharBuffer.allocate(size()), true).isError();
    return bad ? row.position() : -1;
  }

  String text() {
    return new String(bytes, start, size(), UTF_8);
  }

  /** The text of the first {@code count} bytes, without the spaces around quoted cells. */
  String tidyText(int count) {
    if (padding.isEmpty()) {
      return new String(bytes, start, count, UTF_8);
    }
    byte[] kept = new byte[count];
    int size = 0;
    for (int i = padding.nextClearBit(0); i < count; i = padding.nextClearBit(i + 1)) {
      kept[size++] = bytes[start + i];
    }
    return new String(kept, 0, size, UTF_8);
  }
}
