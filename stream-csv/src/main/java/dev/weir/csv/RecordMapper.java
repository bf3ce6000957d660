package dev.weir.csv;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Gives each row as a record, whose components it finds in the header by name. */
final class RecordMapper<T extends Record> implements RowMapper<T> {
  /** Ways to compare names, the strictest first: unitPrice may be headed "Unit Price". */
  private static final List<UnaryOperator<String>> SPELLINGS =
      List.of(name -> name, name -> Header.ignoringCase(name).replaceAll("[\\s_.-]", ""));

  private final RecordType<T> type;
  private final CsvSettings.Values settings;
  private final int[] columns;
  private @Nullable Header header;

  RecordMapper(RecordType<T> type, CsvSettings.Values settings) {
    this.type = type;
    this.settings = settings;
    columns = new int[type.header.size()];
  }

  @Override
  public boolean awaitsHeader() {
    return header == null;
  }

  @Override
  public @Nullable T map(String[] cells) throws BadCell {
    if (header == null) {
      header = new Header(cells, settings);
      for (int i = 0; i < columns.length; i++) {
        columns[i] = find(type.header.get(i), header);
      }
      return null;
    }
    String[] row = header.fit(cells);
    Object[] values = new Object[columns.length];
    for (int i = 0; i < columns.length; i++) {
      String cell = row[columns[i]];
      try {
        values[i] = type.cellTypes.get(i).read(cell);
      } catch (IllegalArgumentException unfit) {
        throw new BadCell(
            columns[i] + 1,
            "%s under %s %s"
                .formatted(
                    CellSplitter.trim(cell).isEmpty() ? "the cell" : CsvException.quote(cell),
                    CsvException.quote(header.names.get(columns[i])),
                    unfit.getMessage()),
            unfit.getCause());
      }
    }
    return type.create(values);
  }

  private static int find(String wanted, Header header) throws BadCell {
    for (UnaryOperator<String> spelling : SPELLINGS) {
      List<String> names = header.names.stream().map(spelling).toList();
      int first = names.indexOf(spelling.apply(wanted));
      int last = names.lastIndexOf(spelling.apply(wanted));
      if (first != last) {
        throw header.repeated(first, last);
      }
      if (first >= 0) {
        return first;
      }
    }
    throw new BadCell(
        0,
        "the header has no column %s, only %s; name the column with CsvSettings.withColumn, or %s"
            .formatted(CsvException.quote(wanted), header.describe(), Header.IF_A_TITLE));
  }
}
