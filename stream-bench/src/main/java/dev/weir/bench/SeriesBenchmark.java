package dev.weir.bench;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.IterationType;

/** Times several rows in one JVM, each for the same number of iterations in a row. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class SeriesBenchmark {
  @Param("Weir")
  public String libraryName;

  /** Their labels, with spaces between. */
  @Param("words")
  public String rows;

  private Library library;
  private List<String> labels;
  private List<CensusRow> census = List.of();
  private Workload workload;
  private String current;
  private int measured;

  @Setup
  public void setUp() throws Exception {
    labels = List.of(rows.split(" ", -1));
    library = Library.named(libraryName);
    Busy.withEveryPipeline(library, libraryName);
    if (rows.contains(CensusRow.PREFIX)) {
      census = library.census(CensusRow.ELEMENTS);
    }
    current = labels.get(0);
    workload = workload(current);
  }

  /** JMH's own warm-up runs the first row, while the JIT catches up with the set-up. */
  @Setup(Level.Iteration)
  public void moveOn(IterationParams iteration) throws IOException {
    if (iteration.getType() == IterationType.MEASUREMENT) {
      int each = iteration.getCount() / labels.size();
      if (measured > 0 && measured % each == 0) {
        current = labels.get(measured / each);
        workload = workload(current);
      }
      measured++;
    }
  }

  private Workload workload(String label) throws IOException {
    for (CensusRow row : census) {
      if (row.label().equals(label)) {
        return row.workload();
      }
    }
    return Workload.of(Row.labelled(label), library);
  }

  @Benchmark
  public void run() throws Exception {
    try {
      workload.runAndCheck();
    } catch (RuntimeException failure) {
      throw new IllegalStateException(current + " failed on " + libraryName, failure);
    }
  }

  @TearDown
  public void tearDown() {
    library.close();
  }
}
