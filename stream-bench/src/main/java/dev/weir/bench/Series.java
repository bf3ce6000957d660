package dev.weir.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Measures several rows with one JVM for each library, which spares most of the starts.
 *
 * @param rowsPerJvm after so many the next library has its turn
 * @param settlingMillis for the JIT to catch up with the set-up, before the first row
 * @param warmUps the iterations of each row that are thrown away
 */
record Series(int rowsPerJvm, int settlingMillis, int iterationMillis, int warmUps) {
  static final Series QUICK = new Series(10, 1_500, 200, 5);
  static final Series CENSUS = new Series(80, 3_000, 40, 6);

  private static final int MEASUREMENTS = 3;

  List<List<String>> batches(List<String> labels) {
    List<List<String>> batches = new ArrayList<>();
    for (int from = 0; from < labels.size(); from += rowsPerJvm) {
      batches.add(labels.subList(from, Math.min(labels.size(), from + rowsPerJvm)));
    }
    return batches;
  }

  List<Results.Entry> measure(List<String> batch, Selection selection)
      throws IOException, RunnerException {
    String machine = Measurement.machine() + (this == QUICK ? Measurement.QUICK_NOTE : "");
    int each = warmUps + MEASUREMENTS;
    List<Results.Entry> entries = new ArrayList<>();
    for (String library :
        batch.stream().flatMap(row -> selection.libraries(row).stream()).distinct().toList()) {
      List<String> rows =
          batch.stream().filter(row -> selection.libraries(row).contains(library)).toList();
      List<IterationResult> iterations =
          Measurement.iterations(
              Measurement.options(SeriesBenchmark.class)
                  .param("libraryName", library)
                  .param("rows", String.join(" ", rows))
                  .warmupIterations(1)
                  .warmupTime(TimeValue.milliseconds(settlingMillis))
                  .measurementIterations(rows.size() * each)
                  .measurementTime(TimeValue.milliseconds(iterationMillis)));
      for (int i = 0; i < rows.size(); i++) {
        long units = units(rows.get(i));
        List<Double> times = Metric.TIME.of(iterations.subList(i * each + warmUps, (i + 1) * each));
        Figure figure = Figure.of(times.stream().map(time -> time / units).toList());
        entries.add(new Results.Entry(rows.get(i), library, Metric.TIME, figure, machine));
      }
    }
    return entries;
  }

  private static long units(String label) throws IOException {
    return label.startsWith(CensusRow.PREFIX)
        ? CensusRow.ELEMENTS
        : Workload.of(Row.labelled(label), new JdkLibrary()).units();
  }
}
