package dev.weir.csv;

import org.jspecify.annotations.Nullable;

/** A row that cannot be read or written. The message gives its line, its column and the cause. */
public final class CsvException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int SHOWN_CHARACTERS = 60;

  /** The line on which the row begins. */
  private final long line;

  /** The cell at fault, or 0. */
  private final int column;

  /** The row's text. */
  private final String row;

  CsvException(long line, int column, String row, String problem, @Nullable Throwable cause) {
    super("Line " + line + (column > 0 ? ", column " + column : "") + ": " + problem, cause);
    this.line = line;
    this.column = column;
    this.row = row;
  }

  /** The line on which the row begins, counted from 1 as an editor does. */
  public long line() {
    return line;
  }

  /** The cell at fault, counted from 1; or 0 if it is the row as a whole. */
  public int column() {
    return column;
  }

  /**
   * The text of the row that was read, without its line ending. Empty if the row has no end within
   * the limit, or was being written.
   */
  public String row() {
    return row;
  }

  /** Text from a file, fit for a message of one line. */
  static String quote(String text) {
    String start =
        text.length() > SHOWN_CHARACTERS ? text.substring(0, SHOWN_CHARACTERS) + "..." : text;
    return '"' + start.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", " ") + '"';
  }
}
