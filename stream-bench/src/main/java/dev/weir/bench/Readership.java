package dev.weir.bench;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Whom a table is for. Targets and verdicts are our own business, and stay off the pages. */
enum Readership {
  MAINTAINERS,
  USERS;

  private static final Set<String> OURS =
      Set.of("target", "aim", "limit", "verdict", "two maps add");

  /** {@code lines} has the header first. The first {@code textColumns} are aligned left. */
  String markdown(List<List<String>> lines, int textColumns) {
    List<String> header = lines.get(0);
    List<Integer> shown =
        IntStream.range(0, header.size())
            .filter(column -> this == MAINTAINERS || !OURS.contains(header.get(column)))
            .boxed()
            .toList();
    StringBuilder text = new StringBuilder();
    for (List<String> line : lines) {
      shown.forEach(column -> text.append("| ").append(line.get(column)).append(' '));
      text.append("|\n");
      if (line == header) {
        for (int column : shown) {
          boolean isText = column < textColumns || header.get(column).equals("verdict");
          text.append(isText ? "|---" : "|--:");
        }
        text.append("|\n");
      }
    }
    return text.toString();
  }
}
