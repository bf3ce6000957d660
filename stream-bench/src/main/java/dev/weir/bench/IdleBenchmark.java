package dev.weir.bench;

import java.lang.management.ManagementFactory;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Measures the heap that a waiting stream keeps. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the set-up.
public class IdleBenchmark {
  private static final int STREAMS = 10_000;
  private static final long SETTLE_MILLIS = 500;

  @Param("idle/Weir")
  public String cell;

  private Library library;

  /** What JMH reports beside the time, which means nothing here. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Kept {
    public double bytes;

    public Kept() {}
  }

  @Setup
  public void setUp() {
    library = Library.named(Cell.parse(cell).library());
  }

  @Benchmark
  public void run(Kept kept) throws InterruptedException {
    long before = liveHeap();
    for (int i = 0; i < STREAMS; i++) {
      library.startIdleStream();
    }
    kept.bytes = (liveHeap() - before) / (double) STREAMS;
  }

  private static long liveHeap() throws InterruptedException {
    Thread.sleep(SETTLE_MILLIS);
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  @TearDown
  public void tearDown() {
    library.close();
  }
}
