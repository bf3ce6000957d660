package dev.weir.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs the benchmarks and prints the table of ratios. Arguments: the rows to run, all by default,
 * and {@code --quick} for one short fork in place of three.
 */
public final class Report {
  private static final List<String> COLUMNS = List.of("Weir", "Pekko", "Reactor", "RxJava", "JDK");

  private final boolean quick;
  private final Map<Cell, Double> costs = new HashMap<>();
  private final Map<Cell, Double> allocations = new HashMap<>();

  private Report(boolean quick) {
    this.quick = quick;
  }

  public static void main(String[] args) throws IOException, RunnerException {
    List<Row> chosen =
        Stream.of(args).filter(arg -> !arg.equals("--quick")).map(Row::labelled).toList();
    List<Row> rows = chosen.isEmpty() ? List.of(Row.values()) : chosen;
    Report report = new Report(List.of(args).contains("--quick"));
    try {
      for (Row row : rows) {
        System.err.println("Measuring " + row.label);
        report.measure(row);
      }
    } finally {
      Files.deleteIfExists(BigLog.PATH);
    }
    report.print(rows);
  }

  private void measure(Row row) throws IOException, RunnerException {
    Class<?> benchmark =
        switch (row) {
          case START -> StartBenchmark.class;
          case IDLE -> IdleBenchmark.class;
          default -> TimeBenchmark.class;
        };
    boolean slow = row == Row.IDLE || row == Row.LINES;
    Options options =
        new OptionsBuilder()
            .include(benchmark.getName())
            .param(
                "cell",
                row.libraries().stream()
                    .map(name -> new Cell(row, name).toString())
                    .toArray(String[]::new))
            .jvmArgs("-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch")
            .forks(quick || slow ? 1 : 3)
            .warmupIterations(slow || row == Row.START ? 1 : 4)
            .warmupTime(TimeValue.milliseconds(500))
            .measurementIterations(3)
            .measurementTime(TimeValue.milliseconds(400))
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    boolean timed = benchmark == TimeBenchmark.class;
    long units = timed ? Workload.of(row, new JdkLibrary()).units() : 1;
    for (RunResult run : new Runner(options).run()) {
      Cell cell = Cell.parse(run.getParams().getParam("cell"));
      costs.put(cell, median(run, row == Row.IDLE ? "bytes" : null) / units);
      if (timed) {
        allocations.put(cell, median(run, "gc.alloc.rate.norm") / units);
      }
    }
  }

  /** Over all iterations of all forks, of the time or else of the named counter. */
  private static double median(RunResult run, @Nullable String counter) {
    double[] scores =
        run.getBenchmarkResults().stream()
            .flatMap(fork -> fork.getIterationResults().stream())
            .mapToDouble(
                iteration ->
                    counter == null
                        ? iteration.getPrimaryResult().getScore()
                        : Objects.requireNonNull(iteration.getSecondaryResults().get(counter))
                            .getScore())
            .sorted()
            .toArray();
    return scores[scores.length / 2];
  }

  private void print(List<Row> rows) {
    System.out.printf(
        "Java %s, %d cores%n%n", Runtime.version(), Runtime.getRuntime().availableProcessors());
    System.out.println(
        "| row | unit | "
            + String.join(" | ", COLUMNS)
            + " | ratio | must reach | Weir allocates |");
    System.out.println("|---|---|" + "--:|".repeat(COLUMNS.size() + 3));
    for (Row row : rows) {
      List<String> cells = new ArrayList<>(List.of(row.label, row.unit()));
      COLUMNS.forEach(library -> cells.add(format(costs.get(new Cell(row, library)))));
      Double ratio = ratio(row);
      cells.add(format(ratio));
      cells.add(
          row.mustReach == 0
              ? ""
              : format(row.mustReach)
                  + (ratio != null && ratio < row.mustReach ? " (missed)" : ""));
      Double allocated = allocations.get(new Cell(row, "Weir"));
      cells.add(allocated == null ? "" : format(allocated) + " B");
      System.out.println("| " + String.join(" | ", cells) + " |");
    }
  }

  /** The fastest peer's cost over Weir's. */
  private @Nullable Double ratio(Row row) {
    List<Double> all =
        row.libraries().stream().map(name -> costs.get(new Cell(row, name))).toList();
    return all.size() == 1 ? null : Collections.min(all.subList(1, all.size())) / all.get(0);
  }

  private static String format(@Nullable Double figure) {
    return figure == null
        ? ""
        : String.format(Locale.ROOT, figure < 100 ? "%.1f" : "%,.0f", figure);
  }
}
