package dev.weir.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Measures the heap that a waiting stream keeps, and the CPU that 10,000 of them use. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the set-up.
public class IdleBenchmark {
  private static final int STREAMS = 10_000;
  private static final long SETTLE_MILLIS = 400;
  private static final long WATCH_MILLIS = 500;

  @Param("idle/Weir")
  public String cell;

  private Library library;

  /** What JMH reports beside the time, which means nothing here. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Costs {
    public double bytes;
    public double cpuMicrosPerSecond;

    public Costs() {}
  }

  @Setup
  public void setUp() {
    library = Library.named(Cell.parse(cell).library());
  }

  @Benchmark
  public void run(Costs costs) throws InterruptedException {
    List<CompletableFuture<Integer>> elements =
        Stream.generate(CompletableFuture<Integer>::new).limit(STREAMS).toList();
    CountDownLatch waiting = new CountDownLatch(STREAMS);
    IntConsumer sink = element -> waiting.countDown();
    Thread.sleep(SETTLE_MILLIS);
    long before = liveHeap();

    elements.forEach(element -> library.startIdleStream(element, sink));
    Thread.sleep(SETTLE_MILLIS);
    costs.cpuMicrosPerSecond = cpuMicrosPerSecond();
    costs.bytes = (liveHeap() - before) / (double) STREAMS;

    // A stream that had ended, or been collected, would have cost nothing.
    elements.forEach(element -> element.complete(1));
    if (!waiting.await(10, TimeUnit.SECONDS)) {
      throw new IllegalStateException(cell + ": " + waiting.getCount() + " streams did not wake");
    }
  }

  private static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  /** Of all other Java threads. The JIT's and the collector's are not among them. */
  private static double cpuMicrosPerSecond() throws InterruptedException {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long own = Thread.currentThread().getId();
    long[] ids = Arrays.stream(threads.getAllThreadIds()).filter(id -> id != own).toArray();
    long[] before = Arrays.stream(ids).map(threads::getThreadCpuTime).toArray();
    Thread.sleep(WATCH_MILLIS);
    long nanos = 0;
    for (int i = 0; i < ids.length; i++) {
      nanos += Math.max(0, threads.getThreadCpuTime(ids[i]) - before[i]); // An ended one gives -1.
    }
    return nanos / (double) WATCH_MILLIS;
  }

  @TearDown
  public void tearDown() {
    library.close();
  }
}
