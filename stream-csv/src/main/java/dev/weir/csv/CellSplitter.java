package dev.weir.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.Reader;
import java.util.Arrays;
import java.util.Iterator;

/**
 * Has FastCSV split rows into cells. One parser lives as long as the stream. It is asked for a row
 * only when it has been handed that row whole, so it never waits for input.
 */
final class CellSplitter {
  private final Feed feed = new Feed();
  private final Cells cells;
  private final Iterator<String[]> rows;

  CellSplitter(char separator, boolean trim) {
    cells = new Cells(trim);
    rows =
        builder(separator)
            .maxBufferSize(Integer.MAX_VALUE - 8) // The framer has its own limit.
            .build(cells, feed)
            .iterator();
  }

  private static CsvReader.CsvReaderBuilder builder(char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE);
  }

  /** From now on, one space after a separator belongs to the separator. */
  void expectSpaceAfterSeparator() {
    cells.spaceAfterSeparator = true;
  }

  /** The row must not be empty, must close its quotes, and has no line ending. */
  String[] split(String row) {
    feed.row = row;
    feed.position = 0;
    return rows.next();
  }

  /** The column, counted from 1, in which the start of a row breaks off. */
  static int lastColumnOf(String start, char separator) {
    Iterator<String[]> parsed =
        builder(separator)
            .allowExtraCharsAfterClosingQuote(true)
            .allowUnclosedQuote(true)
            .build(new Cells(false), start)
            .iterator();
    return parsed.hasNext() ? parsed.next().length : 1;
  }

  /** Without the spaces around it, of which a web page or a spreadsheet may have several kinds. */
  static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  static boolean isSpace(char c) {
    return c <= ' '
        || (c >= '\u00a0' && (Character.isSpaceChar(c) || c == '\u200b' || c == '\uFEFF'));
  }

  /** Reads one row, and then a line feed. */
  private static final class Feed extends Reader {
    String row = "";
    int position;

    @Override
    public int read(char[] target, int offset, int length) {
      if (position > row.length()) {
        throw new IllegalStateException("The parser reads past the end that the framer found");
      }
      int count = Math.min(length, row.length() - position);
      row.getChars(position, position + count, target, offset);
      if (count < length) {
        target[offset + count++] = '\n';
      }
      position += count;
      return count;
    }

    @Override
    public void close() {}
  }

  private static final class Cells extends AbstractBaseCsvCallbackHandler<String[]> {
    private final boolean trim;
    private String[] cells = new String[1];
    private boolean spaceAfterSeparator;

    Cells(boolean trim) {
      this.trim = trim;
    }

    @Override
    protected void handleField(int index, char[] text, int offset, int length, boolean quoted) {
      if (index == cells.length) {
        cells = Arrays.copyOf(cells, 2 * index);
      }
      int skipped =
          spaceAfterSeparator && index > 0 && !quoted && length > 0 && text[offset] == ' ' ? 1 : 0;
      String cell = new String(text, offset + skipped, length - skipped);
      cells[index] = trim && !quoted ? trim(cell) : cell;
    }

    /** The next row is most likely as wide, so its array is mostly not copied. */
    @Override
    protected String[] buildRecord() {
      int count = getFieldCount();
      String[] row = count == cells.length ? cells : Arrays.copyOf(cells, count);
      cells = new String[Math.max(1, count)];
      return row;
    }
  }
}
