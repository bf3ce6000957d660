package dev.weir.csv;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives each row as a map. All rows of a file share one index of its columns. */
final class MapMapper implements RowMapper<Map<String, String>> {
  private final CsvSettings.Values settings;

  /** Each name as it is spelled, and ignoring case. Not changed once the header is read. */
  private final Map<String, Integer> columns = new HashMap<>();

  private @Nullable Header header;

  MapMapper(CsvSettings.Values settings) {
    this.settings = settings;
  }

  @Override
  public boolean awaitsHeader() {
    return header == null;
  }

  @Override
  public @Nullable Map<String, String> map(String[] cells) throws BadCell {
    if (header != null) {
      return new Row(header.names, columns, header.fit(cells));
    }
    header = new Header(cells, settings);
    for (int column = 0; column < header.names.size(); column++) {
      String name = header.names.get(column);
      Integer earlier = columns.put(Header.ignoringCase(name), column);
      if (earlier != null) {
        throw header.repeated(earlier, column);
      }
      columns.put(name, column);
    }
    return null;
  }

  private static final class Row extends AbstractMap<String, String> {
    private final List<String> names;
    private final Map<String, Integer> columns;
    private final String[] cells;

    Row(List<String> names, Map<String, Integer> columns, String[] cells) {
      this.names = names;
      this.columns = columns;
      this.cells = cells;
    }

    @Override
    public @Nullable String get(@Nullable Object key) {
      Integer column = columns.get(key);
      if (column == null && key instanceof String name) {
        column = columns.get(Header.ignoringCase(name));
      }
      return column == null ? null : cells[column];
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
      return get(key) != null;
    }

    @Override
    public Set<Entry<String, String>> entrySet() {
      return new AbstractSet<>() {
        @Override
        public Iterator<Entry<String, String>> iterator() {
          return IntStream.range(0, size())
              .mapToObj(column -> Map.entry(names.get(column), cells[column]))
              .iterator();
        }

        @Override
        public int size() {
          return names.size();
        }
      };
    }
  }
}
