package dev.weir.examples.soak;

import dev.weir.stage.Materializer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs every load at once for a number of seconds, on real threads and real time, and then shuts
 * down. Success is a plain return from {@code main}, so whoever starts it sees if the JVM stays.
 */
final class Soak {
  private static final int SAMPLES = 15;

  private final Drivers drivers = new Drivers();
  private final long start = System.nanoTime();
  private final Duration duration;

  private Soak(Duration duration) {
    this.duration = duration;
  }

  public static void main(String[] args) {
    List<String> faults;
    try (Mix mix = new Mix();
        Materializer eager = Mix.accounted().specializeAfter(0).build()) {
      Soak soak = new Soak(Duration.ofSeconds(Long.parseLong(args[0])));
      faults = soak.run(mix, new DistinctPipelines(eager));
    } catch (Exception failure) {
      failure.printStackTrace();
      faults = List.of(failure.toString());
    }
    if (!faults.isEmpty()) {
      faults.forEach(fault -> System.err.println("FAILED: " + fault));
      System.exit(1);
    }
    System.out.println("The soak passed.");
  }

  private List<String> run(Mix mix, DistinctPipelines pipelines) throws Exception {
    warmUp(mix, pipelines);
    List<Footprint> samples = sample();
    drivers.stop();
    drivers.join();

    List<String> faults = new ArrayList<>(mix.shutDown());
    faults.addAll(pipelines.ledger.faults());
    faults.addAll(Footprint.growth(samples));
    faults.addAll(Footprint.faultsOfSpecialization(samples));
    List<Load> loads = new ArrayList<>(mix.loads);
    loads.add(pipelines);
    loads.forEach(load -> load.ledgers().forEach(System.out::println));
    System.out.printf("%,d streams ran.%n", loads.stream().mapToLong(Load::streams).sum());
    return faults;
  }

  /** Takes a quarter of the time, and at least until every pipeline has run. */
  private void warmUp(Mix mix, DistinctPipelines pipelines) throws Exception {
    Footprint.measure(); // What measuring loads is then part of every sample.
    mix.loads.forEach(load -> drivers.start(load, Long.MAX_VALUE));
    // The mix gets its specialized copies first, because the pipelines take all that are left.
    drivers.letRun(duration.dividedBy(8));
    drivers.start(pipelines, Long.MAX_VALUE);
    drivers.letRun(duration.dividedBy(8));
    while (!pipelines.haveAllRun()) {
      drivers.letRun(Duration.ofMillis(100));
    }
  }

  private List<Footprint> sample() throws Exception {
    List<Footprint> samples = new ArrayList<>();
    for (int left = SAMPLES; left > 0; left--) {
      drivers.letRun(duration.minus(elapsed()).dividedBy(left));
      Footprint sample = drivers.betweenRounds(Footprint::measure);
      samples.add(sample);
      System.out.printf("%5d s   %s%n", elapsed().toSeconds(), sample);
    }
    return samples;
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }
}
