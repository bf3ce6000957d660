package dev.weir.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The figures of one Java version. They are saved as tab-separated text, a figure a line. */
record Results(int java, List<Entry> entries) {
  /** The row goes by its label, so a file stays readable when a row is removed. */
  record Entry(String row, String library, Metric metric, Figure figure, String machine) {
    private static Entry parse(String line) {
      String[] fields = line.split("\t", -1);
      if (fields.length != 7) {
        throw new IllegalArgumentException(fields.length + " fields in place of 7");
      }
      Figure figure =
          new Figure(
              Double.parseDouble(fields[3]),
              Double.parseDouble(fields[4]),
              Double.parseDouble(fields[5]));
      return new Entry(fields[0], fields[1], Metric.valueOf(fields[2]), figure, fields[6]);
    }

    private String line() {
      return String.join(
          "\t",
          row,
          library,
          metric.name(),
          Double.toString(figure.median()),
          Double.toString(figure.lowest()),
          Double.toString(figure.highest()),
          machine);
    }
  }

  /** Empty if nothing was saved. */
  static Results load(Path directory, int java) throws IOException {
    Path file = file(directory, java);
    List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of();
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      try {
        if (!lines.get(i).isBlank()) {
          entries.add(Entry.parse(lines.get(i)));
        }
      } catch (IllegalArgumentException cause) {
        throw new IOException(file + ", line " + (i + 1) + ": " + cause.getMessage(), cause);
      }
    }
    return new Results(java, entries);
  }

  void save(Path directory) throws IOException {
    Path draft = Files.createDirectories(directory).resolve("draft");
    Files.write(draft, entries.stream().map(Entry::line).toList());
    Files.move(draft, file(directory, java), StandardCopyOption.ATOMIC_MOVE);
  }

  private static Path file(Path directory, int java) {
    return directory.resolve("java-" + java + ".tsv");
  }

  /** Replaces whole rows, so that a ratio never mixes two runs. */
  Results with(List<Entry> newer) {
    List<Entry> merged = new ArrayList<>(entries);
    merged.removeIf(old -> newer.stream().anyMatch(entry -> entry.row.equals(old.row)));
    merged.addAll(newer);
    return new Results(java, merged);
  }

  Optional<Figure> find(Row row, String library, Metric metric) {
    return find(row.label, library, metric);
  }

  Optional<Figure> find(String label, String library, Metric metric) {
    return entries.stream()
        .filter(e -> e.row.equals(label) && e.library.equals(library) && e.metric == metric)
        .map(Entry::figure)
        .findFirst();
  }

  boolean has(Row row) {
    return entries.stream().anyMatch(entry -> entry.row.equals(row.label));
  }

  boolean has(String label, Metric metric) {
    return entries.stream().anyMatch(entry -> entry.row.equals(label) && entry.metric == metric);
  }

  Results of(Group group) {
    Set<String> labels = Set.copyOf(group.rowLabels());
    return new Results(java, entries.stream().filter(entry -> labels.contains(entry.row)).toList());
  }

  /** Adds the peers' older times that these rows lack. For a glance only: it mixes two runs. */
  Results besideThePeersOf(Results older) {
    List<Entry> merged = new ArrayList<>(entries);
    older.entries.stream()
        .filter(old -> !old.library.startsWith(Library.WEIR) && has(old.row, old.metric))
        .filter(old -> find(old.row, old.library, old.metric).isEmpty())
        .forEach(merged::add);
    return new Results(java, merged);
  }

  List<String> machines() {
    return entries.stream().map(Entry::machine).distinct().toList();
  }
}
