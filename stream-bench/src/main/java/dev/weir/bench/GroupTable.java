package dev.weir.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The times of one group's rows, as Markdown or as plain columns. */
final class GroupTable {
  private static final List<String> PEERS = List.of("Pekko", "Reactor", "RxJava");
  private static final double CENSUS_TARGET = 2;

  private final Results results;

  /** The header first. */
  private final List<List<String>> lines = new ArrayList<>();

  private final List<Double> ratios = new ArrayList<>();

  GroupTable(Group group, Results results) {
    this.results = results;
    if (group == Group.CENSUS) {
      census();
    } else {
      rows(group);
    }
  }

  private void rows(Group group) {
    List<Row> rows =
        group.rows().stream().filter(row -> results.has(row.label, Metric.TIME)).toList();
    List<String> columns =
        Stream.concat(
                Stream.of(Library.WEIR, Library.OPT_IN),
                rows.stream().flatMap(row -> row.libraries().stream()))
            .distinct()
            .filter(library -> rows.stream().anyMatch(row -> time(row.label, library).isPresent()))
            .toList();
    boolean optIn = columns.contains(Library.OPT_IN);
    add(
        List.of("row", "ns per"),
        columns,
        optIn ? List.of("ratio", "with the opt-in") : List.of("ratio"));
    for (Row row : rows) {
      Optional<Double> ratio = ratio(row.label, row.peers(), Library.WEIR);
      ratio.ifPresent(ratios::add);
      String usual = ratio.map(Numbers::ratio).orElse("");
      String opted = ratio(row.label, row.peers(), Library.OPT_IN).map(Numbers::ratio).orElse("");
      add(
          List.of(row.label, row.unitOfWork()),
          columns.stream().map(library -> cost(time(row.label, library))).toList(),
          optIn ? List.of(usual, opted) : List.of(usual));
    }
    if (group == Group.EVERYDAY || group == Group.PIPELINES) {
      mean();
    }
  }

  private void census() {
    lines.add(List.of("operator", "verdict", "Weir", "Pekko", "ratio", "adds", "two maps add"));
    Optional<Double> twoMapsAdd = added(CensusRow.PREFIX + CensusRow.FOUR_MAPS);
    for (CensusRow row : CensusRow.all()) {
      if (!results.has(row.label(), Metric.TIME)) {
        continue;
      }
      Optional<Double> ratio = ratio(row.label(), PEERS, Library.WEIR);
      ratio.ifPresent(ratios::add);
      Optional<Double> adds = added(row.label()).filter(unused -> row.passesOn());
      List<String> misses = new ArrayList<>();
      if (ratio.isPresent() && ratio.get() < CENSUS_TARGET) {
        misses.add("over half of Pekko");
      }
      if (adds.isPresent() && twoMapsAdd.isPresent() && adds.get() > twoMapsAdd.get()) {
        misses.add("adds more than two maps");
      }
      lines.add(
          List.of(
              row.name(),
              String.join(", ", misses),
              cost(time(row.label(), Library.WEIR)),
              cost(time(row.label(), "Pekko")),
              ratio.map(Numbers::ratio).orElse(""),
              cost(adds),
              cost(adds.flatMap(unused -> twoMapsAdd))));
    }
    mean();
  }

  private Optional<Double> added(String label) {
    return time(CensusRow.PREFIX + CensusRow.TWO_MAPS, Library.WEIR)
        .flatMap(base -> time(label, Library.WEIR).map(time -> time - base));
  }

  private void mean() {
    if (ratios.size() > 1) {
      List<String> line = new ArrayList<>();
      String mean = Numbers.meanRatio(ratios);
      lines.get(0).forEach(column -> line.add(column.equals("ratio") ? mean : ""));
      line.set(0, "geometric mean of " + ratios.size());
      lines.add(line);
    }
  }

  private Optional<Double> ratio(String label, List<String> peers, String library) {
    return peers.stream()
        .flatMap(peer -> time(label, peer).stream())
        .min(Double::compare)
        .flatMap(best -> time(label, library).map(time -> best / time));
  }

  private Optional<Double> time(String label, String library) {
    return results.find(label, library, Metric.TIME).map(Figure::median);
  }

  private static String cost(Optional<Double> time) {
    return time.map(Numbers::cost).orElse("");
  }

  private void add(List<String> names, List<String> costs, List<String> end) {
    lines.add(Stream.of(names, costs, end).flatMap(List::stream).toList());
  }

  String markdown(Readership readership) {
    return readership.markdown(lines, 2);
  }

  String plain() {
    StringBuilder text = new StringBuilder();
    for (List<String> line : lines) {
      StringBuilder cells = new StringBuilder();
      for (int i = 0; i < line.size(); i++) {
        cells.append(
            String.format(Locale.ROOT, (i < 2 ? "%-" : "%") + width(i) + "s  ", line.get(i)));
      }
      text.append(cells.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  private int width(int column) {
    return lines.stream().mapToInt(line -> line.get(column).length()).max().orElseThrow();
  }
}
