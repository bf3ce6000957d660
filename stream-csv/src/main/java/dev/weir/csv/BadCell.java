package dev.weir.csv;

import org.jspecify.annotations.Nullable;

/** What is wrong with a row, from code that does not know the row's line. */
final class BadCell extends Exception {
  private static final long serialVersionUID = 1;

  private final int column;
  private final String problem;

  /** The column counts from 1, and is 0 for the row as a whole. */
  BadCell(int column, String problem, @Nullable Throwable cause) {
    super(problem, cause, false, false);
    this.column = column;
    this.problem = problem;
  }

  BadCell(int column, String problem) {
    this(column, problem, null);
  }

  CsvException at(long line, String row) {
    return new CsvException(line, column, row, problem, getCause());
  }
}
