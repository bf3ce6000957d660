package dev.weir.bench;

import java.util.Arrays;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Times lone elements, each sent into a stream that has had time to fall asleep. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the set-up.
public class LatencyBenchmark {
  private static final int MILLIS_PER_RUN = 1_000;
  private static final int WARM_UP_TRIPS = 20_000;

  @Param("latency/Weir")
  public String cell;

  private int gapMillis;
  private Library library;
  private Consumer<Trip> stream;

  /** In µs. JMH reports them beside the time, which means nothing here. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Latencies {
    public double boundaryP50;
    public double boundaryP99;
    public double entryP50;
    public double entryP99;

    public Latencies() {}
  }

  @Setup
  public void setUp() throws Exception {
    Cell chosen = Cell.parse(cell);
    gapMillis = chosen.row() == Row.LATENCY_SPARSE ? 10 : 1;
    library = chosen.open();
    stream = library.startBoundary();
    for (int i = 0; i < WARM_UP_TRIPS; i++) {
      send().boundaryNanos();
    }
  }

  @Benchmark
  public void run(Latencies latencies) throws Exception {
    int trips = MILLIS_PER_RUN / gapMillis;
    long[] boundary = new long[trips];
    long[] entry = new long[trips];
    for (int i = 0; i < trips; i++) {
      Thread.sleep(gapMillis);
      Trip trip = send();
      boundary[i] = trip.boundaryNanos();
      entry[i] = trip.entryNanos();
    }
    latencies.boundaryP50 = percentileMicros(boundary, 50);
    latencies.boundaryP99 = percentileMicros(boundary, 99);
    latencies.entryP50 = percentileMicros(entry, 50);
    latencies.entryP99 = percentileMicros(entry, 99);
  }

  private Trip send() {
    Trip trip = new Trip();
    stream.accept(trip);
    return trip;
  }

  private static double percentileMicros(long[] nanos, int percent) {
    Arrays.sort(nanos);
    return nanos[nanos.length * percent / 100] / 1e3;
  }

  @TearDown
  public void tearDown() {
    library.close();
  }
}
