package dev.weir.examples.demo;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The most frequent paths, in bounded memory, by the method of Misra and Gries. Counts are exact
 * for up to 10,000 different paths. When one more comes, every count goes down by one and those at
 * zero make room, so no count is too low by more than the number of such rounds.
 */
final class TopPaths {
  private static final int CAPACITY = 10_000;
  private static final int SHOWN = 10;

  private final Map<String, Long> counts = new HashMap<>();
  private long rounds;

  void add(String path) {
    counts.merge(path, 1L, Long::sum);
    if (counts.size() > CAPACITY) {
      rounds++;
      counts.replaceAll((each, count) -> count - 1);
      counts.values().removeIf(count -> count == 0);
    }
  }

  List<String> table() {
    List<String> lines = new ArrayList<>();
    lines.add(
        rounds == 0
            ? "top paths:"
            : "top paths (approximate: each count may be up to " + rounds + " too low):");
    counts.entrySet().stream()
        .sorted(
            Map.Entry.<String, Long>comparingByValue(Comparator.reverseOrder())
                .thenComparing(Map.Entry.comparingByKey()))
        .limit(SHOWN)
        .map(entry -> String.format(Locale.ROOT, "%10d  %s", entry.getValue(), entry.getKey()))
        .forEach(lines::add);
    return lines;
  }
}
