package dev.weir.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.RunnerException;

/** What {@code ./bench} runs, in the project's root directory. */
public final class Main {
  private static final Path SAVED = Path.of("stream-bench", "target", "results");
  private static final int JAVA = Runtime.version().feature();

  private final Selection selection;
  private Results measured = new Results(JAVA, List.of());
  private long started = System.nanoTime();

  private Main(Selection selection) {
    this.selection = selection;
  }

  public static void main(String[] args) throws RunnerException {
    List<String> arguments = List.of(args);
    try {
      if (arguments.indexOf("--publish") == 0) {
        publish(arguments.subList(1, arguments.size()));
      } else if (arguments.equals(List.of("--saved"))) {
        print(Page.saved(SAVED, JAVA), false);
      } else {
        new Main(Selection.parse(arguments)).measure();
      }
    } catch (IllegalArgumentException | IOException failure) {
      System.err.println(failure.getMessage());
      System.exit(2);
    }
  }

  private static void publish(List<String> labels) throws IOException {
    List<Group> groups = new ArrayList<>();
    for (String label : labels) {
      groups.add(
          Group.labelled(label)
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "No group is called '"
                              + label
                              + "'; there are "
                              + Stream.of(Group.values()).map(Group::label).toList())));
    }
    Page.publish(SAVED, Path.of(""), groups.isEmpty() ? List.of(Group.values()) : groups);
    System.err.println("Wrote the figures into the docs");
  }

  private void measure() throws IOException, RunnerException {
    try {
      for (Group group : Group.values()) {
        List<String> labels = selection.labelsIn(group);
        if (group == Group.CENSUS) {
          measure(Series.CENSUS, labels);
        } else if (selection.quick() && group != Group.EXISTING) {
          measure(Series.QUICK, labels);
        } else {
          for (String label : labels) {
            Row row = Row.labelled(label);
            System.err.print("Measuring " + label);
            keep(
                Measurement.of(
                    row,
                    selection.libraries(label),
                    selection.quick() ? Row.Effort.QUICK : row.effort));
          }
        }
      }
    } finally {
      Files.deleteIfExists(BigLog.PATH);
    }
    if (selection.only().isEmpty()) {
      print(measured, selection.quick());
    } else {
      Results completed = measured.besideThePeersOf(Results.load(SAVED, JAVA));
      if (!completed.equals(measured)) {
        System.out.println("The peers that were not measured are those of the last saved run.");
      }
      print(completed, selection.quick());
    }
  }

  private void measure(Series series, List<String> labels) throws IOException, RunnerException {
    for (List<String> batch : series.batches(labels)) {
      System.err.print(
          "Measuring "
              + batch.get(0)
              + (batch.size() > 1 ? " and " + (batch.size() - 1) + " more" : ""));
      keep(series.measure(batch, selection));
    }
  }

  /** Saves as it goes, so a run that is cut short keeps what it has. Only whole rows are saved. */
  private void keep(List<Results.Entry> entries) throws IOException {
    System.err.println(": " + (System.nanoTime() - started) / 1_000_000_000 + " s");
    started = System.nanoTime();
    measured = measured.with(entries);
    if (selection.only().isEmpty()) {
      Results.load(SAVED, JAVA).with(entries).save(SAVED);
    }
  }

  private static void print(Results results, boolean plain) {
    for (Group group : Group.values()) {
      Results part = results.of(group);
      if (part.entries().isEmpty()) {
        continue;
      }
      boolean allTimes =
          part.entries().stream()
              .allMatch(
                  entry -> entry.metric() == Metric.TIME || entry.metric() == Metric.ALLOCATED);
      if (group == Group.EXISTING && !(plain && allTimes)) {
        System.out.print(Tables.of(part, Readership.MAINTAINERS));
      } else {
        GroupTable table = new GroupTable(group, part);
        System.out.print(
            "\n"
                + group.label()
                + ", Java "
                + JAVA
                + "\n\n"
                + (plain ? table.plain() : table.markdown(Readership.MAINTAINERS)));
      }
    }
  }
}
