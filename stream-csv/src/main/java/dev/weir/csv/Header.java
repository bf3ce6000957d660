package dev.weir.csv;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The names of a file's columns, without the empty ones that a spreadsheet leaves at the end. */
final class Header {
  static final String IF_A_TITLE =
      "if a title stands above the header, leave it out with CsvSettings.withSkipLines";

  private static final int SHOWN_NAMES = 12;

  final List<String> names;
  private final boolean ragged;

  Header(String[] cells, CsvSettings.Values settings) {
    names = Arrays.stream(cells, 0, filledWidth(cells)).map(CellSplitter::trim).toList();
    ragged = settings.raggedRows;
  }

  /** The form in which two spellings of one name are equal. */
  static String ignoringCase(String name) {
    return Normalizer.normalize(CellSplitter.trim(name), Normalizer.Form.NFKC)
        .toUpperCase(Locale.ROOT)
        .toLowerCase(Locale.ROOT);
  }

  private static int filledWidth(String[] cells) {
    int width = cells.length;
    while (width > 0 && CellSplitter.trim(cells[width - 1]).isEmpty()) {
      width--;
    }
    return width;
  }

  /** The row with at least one cell for each name. */
  String[] fit(String[] cells) throws BadCell {
    int width = names.size();
    if (cells.length == width) {
      return cells;
    }
    if (!ragged && (cells.length < width || filledWidth(cells) > width)) {
      throw wrongWidth(cells.length, width, "the header");
    }
    String[] fitted = Arrays.copyOf(cells, width);
    Arrays.fill(fitted, Math.min(cells.length, width), width, "");
    return fitted;
  }

  static BadCell wrongWidth(int cells, int expected, String model) {
    return new BadCell(
        Math.min(cells, expected) + 1,
        "the row has %d %s, but %s has %d; %s"
            .formatted(
                cells,
                cells == 1 ? "cell" : "cells",
                model,
                expected,
                cells < expected
                    ? "allow that with CsvSettings.withRaggedRows"
                    : "a cell that holds the separator needs quotes, and "
                        + IF_A_TITLE
                        + " (see also withSeparator and withRaggedRows)"));
  }

  BadCell repeated(int first, int second) {
    return new BadCell(
        second + 1,
        "the header has the name %s in column %d already; %s"
            .formatted(CsvException.quote(names.get(second)), first + 1, IF_A_TITLE));
  }

  String describe() {
    return names.stream()
        .limit(SHOWN_NAMES)
        .map(CsvException::quote)
        .collect(Collectors.joining(", ", "", names.size() > SHOWN_NAMES ? ", ..." : ""));
  }
}
