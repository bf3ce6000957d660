package dev.weir.csv;

import static java.util.Objects.requireNonNull;

import dev.weir.function.Procedure;
import java.nio.charset.Charset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How CSV is read and written. Immutable. */
public final class CsvSettings {
  /** Changed only before the settings that hold it are made. */
  static final class Values {
    @Nullable Charset charset;
    @Nullable Character separator;
    int skipLines;
    int maxRowBytes = 1024 * 1024;
    boolean raggedRows;
    boolean trimming;
    char decimalSeparator = '.';
    @Nullable Character groupingSeparator;
    @Nullable String dateFormat;
    Locale dateLocale = Locale.ENGLISH;
    @Nullable Procedure<? super CsvException> badRowHandler;
    boolean neutralizeFormulas = true;
    boolean byteOrderMark;
    final Map<String, String> columns = new HashMap<>();

    private Values copy() {
      Values copy = new Values();
      copy.charset = charset;
      copy.separator = separator;
      copy.skipLines = skipLines;
      copy.maxRowBytes = maxRowBytes;
      copy.raggedRows = raggedRows;
      copy.trimming = trimming;
      copy.decimalSeparator = decimalSeparator;
      copy.groupingSeparator = groupingSeparator;
      copy.dateFormat = dateFormat;
      copy.dateLocale = dateLocale;
      copy.badRowHandler = badRowHandler;
      copy.neutralizeFormulas = neutralizeFormulas;
      copy.byteOrderMark = byteOrderMark;
      copy.columns.putAll(columns);
      return copy;
    }
  }

  private static final int MOST_ROW_BYTES = 256 * 1024 * 1024;

  final Values values;

  private CsvSettings(Values values) {
    this.values = values;
  }

  /** The defaults. */
  public static CsvSettings create() {
    return new CsvSettings(new Values());
  }

  private CsvSettings with(Consumer<Values> change) {
    Values copy = values.copy();
    change.accept(copy);
    return new CsvSettings(copy);
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  /** By default UTF-8, or UTF-16 where that is evident. A byte-order mark overrides it. */
  public CsvSettings withCharset(Charset charset) {
    return with(next -> next.charset = requireNonNull(charset, "charset must not be null"));
  }

  /**
   * The character between cells. By default a comma is written, and a comma, semicolon, tab or bar
   * is detected. A first line such as {@code sep=;} overrides it.
   */
  public CsvSettings withSeparator(char separator) {
    require(
        RowFramer.canSeparate(separator),
        "separator must be ASCII, and no letter, digit, quote or line break, but is U+%04X"
            .formatted((int) separator));
    return with(next -> next.separator = separator);
  }

  /**
   * Leaves out so many lines at the start, such as a title. Empty lines count; {@code sep=} not.
   */
  public CsvSettings withSkipLines(int lines) {
    require(lines >= 0, "lines must not be negative, but is " + lines);
    return with(next -> next.skipLines = lines);
  }

  /** The longest row that is read, measured in UTF-8. By default 1 MiB, and at most 256 MiB. */
  public CsvSettings withMaxRowBytes(int bytes) {
    require(
        bytes > 0 && bytes <= MOST_ROW_BYTES,
        "bytes must be from 1 to " + MOST_ROW_BYTES + ", but is " + bytes);
    return with(next -> next.maxRowBytes = bytes);
  }

  /**
   * Whether a row may have another number of cells than the first. Under a header, those that are
   * missing are then empty, and those past its end are left out. By default it is a bad row.
   */
  public CsvSettings withRaggedRows(boolean allowed) {
    return with(next -> next.raggedRows = allowed);
  }

  /**
   * Whether spaces around text that is not quoted are left out. By default they are kept. Around a
   * header's name, a quoted cell and any value but a string, they never count. Nor does one space
   * after a separator, if the header has one after each.
   */
  public CsvSettings withTrimming(boolean trim) {
    return with(next -> next.trimming = trim);
  }

  /** The decimal separator of a record's numbers: a point, the default, or a comma. */
  public CsvSettings withDecimalSeparator(char separator) {
    require(
        separator == '.' || separator == ',', "separator must be '.' or ',', but is " + separator);
    return with(next -> next.decimalSeparator = separator);
  }

  /**
   * What may stand between groups of three digits in a record's numbers: a comma, a point, an
   * apostrophe or a space. By default nothing may. It is never written.
   */
  public CsvSettings withGroupingSeparator(char separator) {
    require(
        ",.' ".indexOf(separator) >= 0,
        "separator must be a comma, a point, an apostrophe or a space, but is " + separator);
    return with(next -> next.groupingSeparator = separator);
  }

  /** As {@link #withDateFormat(String, Locale)}, with English names of months. */
  public CsvSettings withDateFormat(String pattern) {
    return withDateFormat(pattern, Locale.ENGLISH);
  }

  /**
   * The form of a record's dates, as a {@link DateTimeFormatter} pattern such as {@code
   * "d/M/yyyy"}. A time follows it after a space. By default the year comes first.
   */
  public CsvSettings withDateFormat(String pattern, Locale locale) {
    requireNonNull(pattern, "pattern must not be null");
    requireNonNull(locale, "locale must not be null");
    DateCells.checkPattern(pattern, locale);
    return with(
        next -> {
          next.dateFormat = pattern;
          next.dateLocale = locale;
        });
  }

  /** Names the column of a record's component, where that is not the component's own name. */
  public CsvSettings withColumn(String component, String column) {
    requireNonNull(component, "component must not be null");
    requireNonNull(column, "column must not be null");
    return with(next -> next.columns.put(component, column));
  }

  /**
   * Gives each bad row to {@code handler}, and goes on with the next. By default the first one
   * fails the stream. A bad header, a row past the limit and a quote that never closes always do.
   * The handler runs inside the stream, and fails it if it throws.
   */
  public CsvSettings withBadRowHandler(Procedure<? super CsvException> handler) {
    return with(next -> next.badRowHandler = requireNonNull(handler, "handler must not be null"));
  }

  /**
   * Whether text that a spreadsheet would run as a formula is written with an apostrophe before it.
   * On by default. That is text which begins with {@code = + - @}, a tab or a line break, and is
   * not a plain number. Reading does not take the apostrophe away again.
   */
  public CsvSettings withFormulasNeutralized(boolean neutralize) {
    return with(next -> next.neutralizeFormulas = neutralize);
  }

  /** Whether a byte-order mark is written, by which a spreadsheet knows UTF-8. Off by default. */
  public CsvSettings withByteOrderMark(boolean write) {
    return with(next -> next.byteOrderMark = write);
  }
}
