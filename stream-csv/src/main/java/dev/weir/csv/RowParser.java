package dev.weir.csv;

import dev.weir.ByteString;
import dev.weir.csv.RowFramer.Found;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes elements out of bytes, however those are cut into chunks. */
final class RowParser<T> {
  /** A spreadsheet that saves such a file again fills the line up with separators. */
  private static final Pattern SEP_LINE = Pattern.compile("(?i)sep=([^\r\n])(\\1|[\r\n]|$)");

  private static final int SEP_LINE_BYTES = "sep=;\n".length();

  private final CsvSettings.Values settings;
  private final RowMapper<T> mapper;
  private final Utf8Input input;
  private final RowFramer framer;
  private final SeparatorDetector detector;

  private boolean firstLineSeen;
  private long linesToSkip;
  private char separator; // 0 until it is known.
  private @Nullable CellSplitter splitter;

  RowParser(CsvSettings.Values settings, RowMapper<T> mapper) {
    this.settings = settings;
    this.mapper = mapper;
    input = new Utf8Input(settings.charset);
    framer = new RowFramer(settings.maxRowBytes);
    detector = new SeparatorDetector(settings.maxRowBytes);
    linesToSkip = settings.skipLines;
    separator = settings.separator == null ? 0 : settings.separator;
  }

  void feed(ByteString bytes) {
    input.feed(bytes);
  }

  /** Whether all bytes so far have been used. */
  boolean isDrained() {
    return framer.isEmpty() && input.unused().isEmpty();
  }

  /** The bytes that have gone into no element. Those that were looked at are in UTF-8. */
  ByteString unused() {
    return ByteString.fromByteBuffer(framer.held()).concat(input.unused());
  }

  /**
   * The next element, or null if that takes more bytes.
   *
   * @param last whether no more bytes will come
   */
  @Nullable T poll(boolean last) throws Exception {
    while (true) {
      T element = nextHeld(false);
      if (element != null) {
        return element;
      }
      ByteString piece = input.poll(last);
      if (piece.isEmpty()) {
        return last ? nextHeld(true) : null;
      }
      framer.append(piece);
    }
  }

  private @Nullable T nextHeld(boolean last) throws Exception {
    if (splitter == null) {
      if (!readPreamble(last)) {
        return null;
      }
      splitter = new CellSplitter(separator, settings.trimming);
    }
    while (true) {
      Found found = framer.next((byte) separator, last);
      if (found == Found.NOTHING) {
        return null;
      }
      if (found != Found.ROW) {
        throw endless(found);
      }
      T element = framer.isBlank((byte) separator) ? null : readRow(splitter);
      framer.endRow();
      if (element != null) {
        return element;
      }
    }
  }

  /** Gets past what stands before the rows, and finds the separator. False if it needs more. */
  private boolean readPreamble(boolean last) {
    if (!firstLineSeen) {
      String start = framer.peek(SEP_LINE_BYTES);
      if (start.length() < SEP_LINE_BYTES && !last && !start.matches("(?s).*[\r\n].*")) {
        return false;
      }
      firstLineSeen = true;
      Matcher declared = SEP_LINE.matcher(start);
      if (declared.lookingAt() && RowFramer.canSeparate(start.charAt(declared.start(1)))) {
        separator = start.charAt(declared.start(1));
        linesToSkip++;
      }
    }
    for (; linesToSkip > 0; linesToSkip--) {
      if (!framer.skipLine()) {
        return false;
      }
    }
    return separator != 0 || detectSeparator(last);
  }

  private boolean detectSeparator(boolean last) {
    String possible = detector.detect(framer.held(), last);
    if (possible.length() > 1) {
      throw new BadCell(
              0,
              "the separator could be %s; name it with CsvSettings.withSeparator"
                  .formatted(SeparatorDetector.describe(possible)))
          .at(framer.line(), "");
    }
    separator = possible.isEmpty() ? 0 : possible.charAt(0);
    return separator != 0;
  }

  private @Nullable T readRow(CellSplitter cells) throws Exception {
    boolean header = mapper.awaitsHeader();
    try {
      String text = framer.tidyText(framer.size());
      // The decoder puts this for what is malformed. In Latin-1 text the search takes no time.
      if (text.indexOf('\uFFFD') >= 0) {
        checkEncoding();
      }
      if (framer.strayText() >= 0) {
        throw new BadCell(
            columnAt(framer.strayText()),
            framer.spansLines()
                ? "text follows a closing quote on a later line; a quote may have been left open"
                : "text follows a closing quote; a quote inside quotes must be doubled");
      }
      String[] row = cells.split(text);
      if (header && hasSpaceAfterEachSeparator(framer.text())) {
        cells.expectSpaceAfterSeparator();
      }
      return mapper.map(row);
    } catch (BadCell bad) {
      CsvException failure = bad.at(framer.line(), framer.text());
      if (header || settings.badRowHandler == null) {
        throw failure;
      }
      settings.badRowHandler.apply(failure);
      return null;
    }
  }

  /** As people type a file: "item, price". */
  private boolean hasSpaceAfterEachSeparator(String header) {
    return header.indexOf(separator) >= 0
        && header.replace(separator + " ", "").indexOf(separator) < 0;
  }

  private void checkEncoding() throws BadCell {
    int offset = framer.malformed();
    if (offset >= 0) {
      throw new BadCell(
          columnAt(offset),
          "the text is not valid %s; name its charset, such as windows-1252, with CsvSettings.withCharset"
              .formatted(input.charset()));
    }
  }

  private CsvException endless(Found found) {
    String limit = settings.maxRowBytes + " bytes, the limit of CsvSettings.withMaxRowBytes";
    String problem =
        found == Found.UNCLOSED_QUOTE
            ? "the quote that opens this cell never closes"
            : framer.isInQuotes()
                ? "the quote that opens this cell does not close within a row of " + limit
                : "the row is longer than " + limit;
    return new BadCell(columnAt(framer.size()), problem)
        .at(framer.line(), found == Found.UNCLOSED_QUOTE ? framer.text() : "");
  }

  private int columnAt(int offset) {
    return CellSplitter.lastColumnOf(framer.tidyText(offset), separator);
  }
}
