package dev.weir.csv;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.weir.ByteString;
import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.stream.Flow;
import dev.weir.stream.Source;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Reads and writes CSV, as in RFC 4180 and as spreadsheets save it.
 *
 * <p>A parser gives the same result however the bytes are cut into chunks. It <b>emits</b> when a
 * row has ended, and leaves out rows that have nothing in them. It <b>backpressures</b> until the
 * rows of a chunk are out, <b>completes</b> after upstream and the last row, and <b>cancels</b>
 * with downstream. It holds one chunk and one row, and <b>discards</b> what is left of them as one
 * {@code ByteString}. A bad row fails the stream with a {@link CsvException}, or goes to a
 * {@linkplain CsvSettings#withBadRowHandler handler}; <b>supervision</b> does not apply.
 *
 * <p>A formatter emits one chunk for each row, which ends in CRLF, and {@linkplain
 * CsvSettings#withFormulasNeutralized neutralizes formulas}. Null is written as an empty cell.
 */
public final class Csv {
  private Csv() {}

  /** As {@link #parseRows(CsvSettings)}, with the defaults. */
  public static Flow<ByteString, List<String>, NotUsed> parseRows() {
    return parseRows(CsvSettings.create());
  }

  /** Gives every row, a header too, as an unmodifiable list of its cells. */
  public static Flow<ByteString, List<String>, NotUsed> parseRows(CsvSettings settings) {
    return parser("Csv.parseRows", settings, () -> new ListMapper(settings.values));
  }

  /** As {@link #parseMaps(CsvSettings)}, with the defaults. */
  public static Flow<ByteString, Map<String, String>, NotUsed> parseMaps() {
    return parseMaps(CsvSettings.create());
  }

  /**
   * Takes the first row for the header, and gives each further one as an unmodifiable map in the
   * order of the columns. Its keys are the header's names without the spaces around them, and a
   * look-up ignores letter case. Two names that differ in no more than that fail the stream.
   */
  public static Flow<ByteString, Map<String, String>, NotUsed> parseMaps(CsvSettings settings) {
    return parser("Csv.parseMaps", settings, () -> new MapMapper(settings.values));
  }

  /** As {@link #parseRecords(Class, CsvSettings)}, with the defaults. */
  public static <T extends Record> Flow<ByteString, T, NotUsed> parseRecords(Class<T> type) {
    return parseRecords(type, CsvSettings.create());
  }

  /**
   * Takes the first row for the header, and gives each further one as a record. Each component
   * needs a column of its name, in which letter case, spaces, underscores, hyphens and points do
   * not count. Other columns are left out. A row is bad if a cell does not fit its component, or if
   * the record's constructor throws.
   *
   * <p>A component may be a {@code String}, a {@code boolean} or a primitive number or their boxes,
   * a {@code BigDecimal}, {@code BigInteger}, {@code LocalDate}, {@code LocalTime}, {@code
   * LocalDateTime}, {@code OffsetDateTime}, {@code Instant}, {@code UUID} or an enum; or an {@code
   * Optional} of one of these, which is empty for an empty cell.
   *
   * @throws IllegalArgumentException if a component has another type
   */
  public static <T extends Record> Flow<ByteString, T, NotUsed> parseRecords(
      Class<T> type, CsvSettings settings) {
    RecordType<T> columns = recordType(type, settings);
    return parser("Csv.parseRecords", settings, () -> new RecordMapper<>(columns, settings.values));
  }

  /** As {@link #formatRows(CsvSettings)}, with the defaults. */
  public static Flow<List<String>, ByteString, NotUsed> formatRows() {
    return formatRows(CsvSettings.create());
  }

  /** Writes each list as a row. Text that the charset lacks fails with a {@link CsvException}. */
  public static Flow<List<String>, ByteString, NotUsed> formatRows(CsvSettings settings) {
    CsvSettings.Values values = valuesOf(settings);
    RowWriter.charsetOf(values);
    return Flow.<List<String>>create()
        .<RowWriter, ByteString>statefulMap(
            () -> new RowWriter(values),
            (writer, row) -> Pair.create(writer, writer.write(row)),
            writer -> Optional.empty())
        .named("Csv.formatRows");
  }

  /** As {@link #formatMaps(List, CsvSettings)}, with the defaults. */
  public static Flow<Map<String, String>, ByteString, NotUsed> formatMaps(List<String> header) {
    return formatMaps(header, CsvSettings.create());
  }

  /**
   * Writes {@code header}, and then for each map the values of those keys. A key that a map lacks
   * gives an empty cell, and other keys are left out.
   */
  public static Flow<Map<String, String>, ByteString, NotUsed> formatMaps(
      List<String> header, CsvSettings settings) {
    List<String> names = List.copyOf(requireNonNull(header, "header must not be null"));
    if (names.isEmpty()) {
      throw new IllegalArgumentException("header must not be empty");
    }
    return underHeader(
        names,
        Flow.fromFunction(
            map -> names.stream().map(name -> requireNonNullElse(map.get(name), "")).toList()),
        settings);
  }

  /** As {@link #formatRecords(Class, CsvSettings)}, with the defaults. */
  public static <T extends Record> Flow<T, ByteString, NotUsed> formatRecords(Class<T> type) {
    return formatRecords(type, CsvSettings.create());
  }

  /**
   * Writes a header of the components' names, and then each record as {@link #parseRecords(Class,
   * CsvSettings)} reads it.
   */
  public static <T extends Record> Flow<T, ByteString, NotUsed> formatRecords(
      Class<T> type, CsvSettings settings) {
    RecordType<T> columns = recordType(type, settings);
    return underHeader(columns.header, Flow.fromFunction(columns::cellsOf), settings);
  }

  private static <T> Flow<T, ByteString, NotUsed> underHeader(
      List<String> header, Flow<T, List<String>, NotUsed> rows, CsvSettings settings) {
    return rows.prepend(Source.single(header)).via(formatRows(settings));
  }

  private static <T> Flow<ByteString, T, NotUsed> parser(
      String name, CsvSettings settings, Supplier<RowMapper<T>> mappers) {
    return Flow.fromGraph(new ParseStage<>(name, valuesOf(settings), mappers));
  }

  private static <T extends Record> RecordType<T> recordType(Class<T> type, CsvSettings settings) {
    return new RecordType<>(requireNonNull(type, "type must not be null"), valuesOf(settings));
  }

  private static CsvSettings.Values valuesOf(CsvSettings settings) {
    return requireNonNull(settings, "settings must not be null").values;
  }
}
