package dev.weir.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/** What {@code ./bench} runs, in the project's root directory. */
public final class Main {
  private static final String USAGE = "Usage: ./bench [--quick] [ROW...] | --saved | --publish";
  private static final Path SAVED = Path.of("stream-bench", "target", "results");
  private static final int JAVA = Runtime.version().feature();

  private Main() {}

  public static void main(String[] args) throws RunnerException {
    List<String> arguments = List.of(args);
    try {
      if (arguments.equals(List.of("--publish"))) {
        Page.publish(SAVED, Path.of("docs"));
        System.err.println("Wrote docs/performance.md and docs/performance.svg");
      } else if (arguments.equals(List.of("--saved"))) {
        System.out.print(Tables.of(Page.saved(SAVED, JAVA)));
      } else {
        measure(rows(arguments), arguments.contains("--quick"));
      }
    } catch (IllegalArgumentException | IOException failure) {
      System.err.println(failure.getMessage());
      System.exit(2);
    }
  }

  private static List<Row> rows(List<String> arguments) {
    List<String> labels = arguments.stream().filter(word -> !word.equals("--quick")).toList();
    if (labels.stream().anyMatch(label -> label.startsWith("-"))) {
      throw new IllegalArgumentException(USAGE);
    }
    return labels.isEmpty()
        ? List.of(Row.values())
        : labels.stream().map(Row::labelled).distinct().toList();
  }

  /** Saves after each row, so a run that is cut short keeps what it has. */
  private static void measure(List<Row> rows, boolean quick) throws IOException, RunnerException {
    Results saved = Results.load(SAVED, JAVA);
    Results measured = new Results(JAVA, List.of());
    try {
      for (Row row : rows) {
        System.err.print("Measuring " + row.label);
        long started = System.nanoTime();
        measured = measured.with(Measurement.of(row, quick ? Row.Effort.QUICK : row.effort));
        System.err.println(": " + (System.nanoTime() - started) / 1_000_000_000 + " s");
        if (!quick) {
          saved.with(measured.entries()).save(SAVED);
        }
      }
    } finally {
      Files.deleteIfExists(BigLog.PATH);
    }
    System.out.print(Tables.of(measured));
  }
}
