package dev.weir.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The everyday rows and the whole pipelines together, none of them left out. */
final class Headline {
  static final List<Row> ROWS =
      Stream.of(Group.EVERYDAY, Group.PIPELINES).flatMap(group -> group.rows().stream()).toList();

  private Headline() {}

  static boolean isMeasured(Results results) {
    return ROWS.stream().allMatch(row -> Comparison.of(row).ratio(results).isPresent());
  }

  static double ratio(Row row, Results results) {
    return Comparison.of(row).ratio(results).orElseThrow().median();
  }

  static String markdown(List<Results> versions) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(line("", versions, results -> "Java " + results.java()));
    lines.add(
        line("**geometric mean of " + ROWS.size() + " pipelines**", versions, Headline::mean));
    lines.add(
        line("the best", versions, results -> named(Collections.max(ROWS, by(results)), results)));
    lines.add(
        line("the worst", versions, results -> named(Collections.min(ROWS, by(results)), results)));
    lines.add(line("pipelines on which Weir is behind", versions, Headline::countBehind));
    return Readership.USERS.markdown(lines, 1);
  }

  private static List<String> line(
      String label, List<Results> versions, Function<Results, String> cell) {
    return Stream.concat(Stream.of(label), versions.stream().map(cell)).toList();
  }

  private static String mean(Results results) {
    return "**" + Numbers.meanRatio(ROWS.stream().map(row -> ratio(row, results)).toList()) + "**";
  }

  private static Comparator<Row> by(Results results) {
    return Comparator.comparingDouble(row -> ratio(row, results));
  }

  private static String named(Row row, Results results) {
    return "`" + row.label + "` " + Numbers.ratio(ratio(row, results));
  }

  private static String countBehind(Results results) {
    return Long.toString(ROWS.stream().filter(row -> ratio(row, results) < 1).count());
  }
}
