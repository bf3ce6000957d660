package dev.weir.csv;

import org.jspecify.annotations.Nullable;

/** Makes elements out of the rows of one run. */
interface RowMapper<T> {
  /** The element, or null for the header. It may keep the array. */
  @Nullable T map(String[] cells) throws BadCell;

  /** Whether the next row is the header, without which no other can be read. */
  boolean awaitsHeader();
}
