package dev.weir.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Times one run of a row's workload. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the set-up.
public class TimeBenchmark {
  /** A row's label and a library's name, such as {@code chain/Weir}. */
  @Param("chain/Weir")
  public String cell;

  private Library library;
  private Workload workload;

  @Setup
  public void setUp() throws Exception {
    Cell chosen = Cell.parse(cell);
    library = chosen.open();
    workload = Workload.of(chosen.row(), library);
  }

  @Benchmark
  public void run() throws Exception {
    workload.runAndCheck();
  }

  @TearDown
  public void tearDown() {
    library.close();
  }
}
