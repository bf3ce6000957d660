package dev.weir.csv;

import java.util.function.Function;

/**
 * How the values of one Java type stand in cells. For a cell that is no such value, the reader
 * throws an {@link IllegalArgumentException} whose message goes on from "the cell ...".
 */
record CellType(Function<String, ?> reader, Function<Object, String> writer) {
  /** A type whose cells are trimmed, and must not be empty. */
  static <V> CellType of(Class<V> type, Function<String, V> read, Function<V, String> write) {
    return new CellType(
        cell -> {
          String text = CellSplitter.trim(cell);
          if (text.isEmpty()) {
            throw new IllegalArgumentException(
                "is empty; to allow that, make the component an Optional");
          }
          return read.apply(text);
        },
        value -> write.apply(type.cast(value)));
  }

  Object read(String cell) {
    return reader.apply(cell);
  }

  String write(Object value) {
    return writer.apply(value);
  }
}
