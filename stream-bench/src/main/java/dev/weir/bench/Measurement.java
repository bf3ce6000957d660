package dev.weir.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs one row under JMH. */
final class Measurement {
  static final String QUICK_NOTE = ", in a quick run";

  private Measurement() {}

  static List<Results.Entry> of(Row row, List<String> libraries, Row.Effort effort)
      throws IOException, RunnerException {
    long units =
        row.benchmark() == TimeBenchmark.class ? Workload.of(row, new JdkLibrary()).units() : 1;
    Map<String, List<IterationResult>> iterations = new LinkedHashMap<>();
    // The libraries take turns, so that a slow spell of the machine is not one library's alone.
    for (int i = 0; i < effort.forks; i++) {
      for (String library : libraries) {
        iterations
            .computeIfAbsent(library, unused -> new ArrayList<>())
            .addAll(fork(new Cell(row, library), effort));
      }
    }
    String machine = machine() + (effort == Row.Effort.QUICK ? QUICK_NOTE : "");
    List<Results.Entry> entries = new ArrayList<>();
    iterations.forEach(
        (library, measured) -> {
          for (Metric metric : row.metrics()) {
            Figure figure =
                Figure.of(metric.of(measured).stream().map(cost -> cost / units).toList());
            entries.add(new Results.Entry(row.label, library, metric, figure, machine));
          }
        });
    return entries;
  }

  private static List<IterationResult> fork(Cell cell, Row.Effort effort) throws RunnerException {
    return iterations(
        options(cell.row().benchmark())
            .param("cell", cell.toString())
            .warmupIterations(effort.warmUps)
            .warmupTime(TimeValue.milliseconds(500))
            .measurementIterations(effort.measurements)
            .measurementTime(TimeValue.milliseconds(400))
            .addProfiler(GCProfiler.class));
  }

  /** One fork, with the flags of every benchmark. */
  static ChainedOptionsBuilder options(Class<?> benchmark) {
    return new OptionsBuilder()
        .include(benchmark.getName())
        .jvmArgs("-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch")
        .jvmArgsAppend("-Dslf4j.internal.verbosity=ERROR") // Or it warns that it has no logger.
        .forks(1)
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
  }

  static List<IterationResult> iterations(ChainedOptionsBuilder options) throws RunnerException {
    return new Runner(options.build())
        .runSingle().getBenchmarkResults().stream()
            .flatMap(fork -> fork.getIterationResults().stream())
            .toList();
  }

  static String machine() throws IOException {
    Path cpuInfo = Path.of("/proc/cpuinfo");
    List<String> lines = Files.isReadable(cpuInfo) ? Files.readAllLines(cpuInfo) : List.of();
    String processor =
        lines.stream()
            .filter(line -> line.startsWith("model name"))
            .map(line -> line.substring(line.indexOf(':') + 1).strip())
            .findFirst()
            .orElse(System.getProperty("os.arch"));
    return "%s %s on %s, %d cores (%s)"
        .formatted(
            System.getProperty("java.vm.name"),
            System.getProperty("java.version"),
            System.getProperty("os.name"),
            Runtime.getRuntime().availableProcessors(),
            processor);
  }
}
