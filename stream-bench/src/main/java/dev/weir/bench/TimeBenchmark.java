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
  private static final int BUSY_ROUNDS = 5;

  /** A row's label and a library's name, such as {@code chain/Weir}. */
  @Param("chain/Weir")
  public String cell;

  private Library library;
  private Workload workload;

  @Setup
  public void setUp() throws Exception {
    Cell chosen = Cell.parse(cell);
    library = Library.named(chosen.library());
    for (int i = 0; i < BUSY_ROUNDS && chosen.row() != Row.CHAIN_FRESH; i++) {
      library.keepBusy(Workload.INPUT);
    }
    workload = Workload.of(chosen.row(), library);
  }

  /** Every run is checked, so no library can be quick by being wrong. */
  @Benchmark
  public void run() throws Exception {
    long result = workload.run().call();
    if (result != workload.expected()) {
      throw new IllegalStateException(cell + " gave " + result + ", not " + workload.expected());
    }
  }

  @TearDown
  public void tearDown() {
    library.close();
  }
}
