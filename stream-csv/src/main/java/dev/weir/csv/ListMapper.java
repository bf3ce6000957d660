package dev.weir.csv;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/** Gives each row as it is. */
final class ListMapper implements RowMapper<List<String>> {
  private final boolean ragged;
  private int width;

  ListMapper(CsvSettings.Values settings) {
    ragged = settings.raggedRows;
  }

  @Override
  public boolean awaitsHeader() {
    return false;
  }

  @Override
  public List<String> map(String[] cells) throws BadCell {
    if (width == 0) {
      width = cells.length;
    } else if (cells.length != width && !ragged) {
      throw Header.wrongWidth(cells.length, width, "the first row");
    }
    return new Cells(cells);
  }

  private static final class Cells extends AbstractList<String> implements RandomAccess {
    private final String[] cells;

    Cells(String[] cells) {
      this.cells = cells;
    }

    @Override
    public String get(int index) {
      return cells[index];
    }

    @Override
    public int size() {
      return cells.length;
    }
  }
}
