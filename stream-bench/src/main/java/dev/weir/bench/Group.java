package dev.weir.bench;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Rows that are selected by one name, and published together. */
enum Group {
  EXISTING,
  EVERYDAY,
  HANDOFFS,
  PIPELINES,
  CENSUS;

  static Optional<Group> labelled(String label) {
    return Stream.of(values()).filter(group -> group.label().equals(label)).findFirst();
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** None for the census, whose rows are {@link CensusRow}s. */
  List<Row> rows() {
    return Stream.of(Row.values()).filter(row -> row.group == this).toList();
  }

  List<String> rowLabels() {
    return this == CENSUS
        ? CensusRow.all().stream().map(CensusRow::label).toList()
        : rows().stream().map(row -> row.label).toList();
  }
}
