package dev.weir.examples.soak;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * What the JVM holds after a full collection.
 *
 * @param copies the classes that specialization has defined
 */
record Footprint(long heapKb, long metaspaceKb, long threads, long copies) {
  /** The bound that docs/architecture.md promises. */
  private static final int MAX_COPIES = 2048;

  private static final int NOISE_KB = 1024;
  private static final int NOISE_THREADS = 1;

  /**
   * For when no pipeline is being replaced. The first collection unloads the functions of those
   * that were, and only then may the engine let go of their copies and make others. What it lets go
   * of is listed until the next collection, which can spoil one count of the two, but not both.
   */
  static Footprint measure() throws JMException {
    System.gc();
    long copies = countCopies();
    System.gc();
    long heap = 0;
    long metaspace = 0;
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      if (pool.getType() == MemoryType.HEAP) {
        heap += pool.getCollectionUsage().getUsed();
      } else if (pool.getName().equals("Metaspace")) {
        metaspace = pool.getUsage().getUsed();
      }
    }
    int threads = ManagementFactory.getThreadMXBean().getThreadCount();
    return new Footprint(heap / 1024, metaspace / 1024, threads, Math.min(copies, countCopies()));
  }

  /**
   * Asks the JVM, not the engine: a copy is a hidden class of Weir's that is no lambda, and no
   * maker of copies.
   */
  private static long countCopies() throws JMException {
    Object classes =
        ManagementFactory.getPlatformMBeanServer()
            .invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                "vmClassHierarchy",
                new Object[] {new String[0]},
                new String[] {String[].class.getName()});
    return classes
        .toString()
        .lines()
        .filter(line -> line.matches(".*--dev\\.weir\\.internal\\.[\\w.$]+/0x\\w+/.*"))
        .filter(line -> !line.contains("$$Lambda") && !line.contains(".ConstantMaker/"))
        .count();
  }

  static List<String> faultsOfSpecialization(List<Footprint> samples) {
    long most = samples.stream().mapToLong(Footprint::copies).max().orElseThrow();
    if (most > MAX_COPIES) {
      return List.of("specialization made " + most + " copies, past its bound of " + MAX_COPIES);
    }
    return most < MAX_COPIES / 2
        ? List.of("specialization made only " + most + " copies, so its bound was not tried")
        : List.of();
  }

  /** Compares the medians of the first and the last third, since work in flight comes and goes. */
  static List<String> growth(List<Footprint> samples) {
    List<String> faults = new ArrayList<>();
    addGrowth(faults, "heap (KB)", samples, Footprint::heapKb, NOISE_KB);
    addGrowth(faults, "metaspace (KB)", samples, Footprint::metaspaceKb, NOISE_KB);
    addGrowth(faults, "threads", samples, Footprint::threads, NOISE_THREADS);
    return faults;
  }

  private static void addGrowth(
      List<String> faults,
      String name,
      List<Footprint> samples,
      ToLongFunction<Footprint> figure,
      long noise) {
    int third = samples.size() / 3;
    long early = median(samples.subList(0, third), figure);
    long late = median(samples.subList(samples.size() - third, samples.size()), figure);
    if (late > early + noise) {
      faults.add(name + " grew from " + early + " to " + late);
    }
  }

  private static long median(List<Footprint> samples, ToLongFunction<Footprint> figure) {
    return samples.stream().mapToLong(figure).sorted().toArray()[samples.size() / 2];
  }

  @Override
  public String toString() {
    return "heap %,7d KB   metaspace %,7d KB   %d threads   %,d copies"
        .formatted(heapKb, metaspaceKb, threads, copies);
  }
}
