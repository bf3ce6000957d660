package dev.weir.csv;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.weir.ByteString;
import java.io.CharArrayWriter;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Has FastCSV write the rows of one run, so that a spreadsheet and Weir read the same text. */
final class RowWriter implements QuoteStrategy {
  /** With their full-width forms, which some spreadsheets take for the same. */
  private static final String FORMULA_SIGNS = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";

  private static final Pattern NUMBER =
      Pattern.compile("[+-](?:\\d++[.,]?+\\d*+|[.,]\\d++)(?:[eE][+-]?+\\d++)?+");

  private final boolean neutralize;
  private final CharsetEncoder encoder;
  private final CharArrayWriter text = new CharArrayWriter();
  private final CsvWriter writer;
  private boolean quoteEmptyCell;
  private long line = 1;

  RowWriter(CsvSettings.Values settings) {
    neutralize = settings.neutralizeFormulas;
    Charset charset = charsetOf(settings);
    encoder = charset.newEncoder();
    if (settings.byteOrderMark || UTF_16.equals(settings.charset)) {
      text.write('\uFEFF');
    }
    char separator = settings.separator == null ? ',' : settings.separator;
    writer =
        CsvWriter.builder()
            .fieldSeparator(separator)
            .commentCharacter(separator == '#' ? '%' : '#') // FastCSV wants them to differ.
            .quoteStrategy(this)
            .bufferSize(0)
            .build(text);
  }

  /** Throws if the settings allow no writing. */
  static Charset charsetOf(CsvSettings.Values settings) {
    Charset named = settings.charset == null ? UTF_8 : settings.charset;
    Charset charset = named.equals(UTF_16) ? UTF_16BE : named; // That would mark every row.
    if (!charset.canEncode() || "aa".getBytes(charset).length != 2 * "a".getBytes(charset).length) {
      throw new IllegalArgumentException("CSV cannot be written row by row in " + charset);
    }
    if (settings.byteOrderMark && !charset.newEncoder().canEncode('\uFEFF')) {
      throw new IllegalArgumentException(charset + " has no byte-order mark");
    }
    return charset;
  }

  ByteString write(List<? extends @Nullable String> row) {
    String[] cells = new String[Math.max(1, row.size())];
    cells[0] = "";
    int count = 0;
    quoteEmptyCell = true; // Or the row would be taken for an empty line.
    for (String cell : row) {
      cells[count++] = cell == null ? "" : neutralize && isFormula(cell) ? "'" + cell : cell;
      quoteEmptyCell &= cell == null || cell.isEmpty();
    }
    writer.writeRecord(cells);
    String written = text.toString();
    text.reset();
    try {
      ByteString bytes =
          ByteString.fromByteBuffer(encoder.encode(CharBuffer.wrap(written.toCharArray())));
      for (int at = written.indexOf('\n'); at >= 0; at = written.indexOf('\n', at + 1)) {
        line++;
      }
      return bytes;
    } catch (CharacterCodingException failure) {
      throw unwritable(cells, failure);
    }
  }

  private CsvException unwritable(String[] cells, CharacterCodingException failure) {
    int column = 0;
    while (column < cells.length - 1 && encoder.reset().canEncode(cells[column])) {
      column++;
    }
    String problem =
        "%s cannot be written in %s; see CsvSettings.withCharset"
            .formatted(CsvException.quote(cells[column]), encoder.charset());
    return new BadCell(column + 1, problem, failure).at(line, "");
  }

  private static boolean isFormula(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (i == 0 && (c == '\t' || c == '\r' || c == '\n')) {
        return true;
      }
      if (!CellSplitter.isSpace(c)) {
        return FORMULA_SIGNS.indexOf(c) >= 0 && !NUMBER.matcher(cell).matches();
      }
    }
    return false;
  }

  @Override
  public boolean quoteEmpty(int lineNumber, int column) {
    return quoteEmptyCell && column == 0;
  }

  /** Besides what needs quotes anyway: what a reader might trim, or take for the separator. */
  @Override
  public boolean quoteValue(int lineNumber, int column, String cell) {
    for (int i = 0; i < SeparatorDetector.CANDIDATES.length(); i++) {
      if (cell.indexOf(SeparatorDetector.CANDIDATES.charAt(i)) >= 0) {
        return true;
      }
    }
    return CellSplitter.isSpace(cell.charAt(0))
        || CellSplitter.isSpace(cell.charAt(cell.length() - 1))
        || cell.regionMatches(true, 0, "sep=", 0, 4);
  }
}
