package dev.weir.testkit;

import dev.weir.function.Procedure;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.Materializer;
import java.time.Duration;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.random.RandomGenerator;

/**
 * Runs streams on the calling thread and on virtual time, with the production engine. The seed
 * picks which island runs next and for how long, and every random number: one seed always gives the
 * same run, and different seeds give different interleavings.
 *
 * <p>Nothing runs until a method here, or a probe's expectation, drives it. One such call gives up
 * after ten million steps, taking the stream to be endless. Your own threads, real I/O and the
 * system clock lie outside the simulation.
 */
public final class Simulation implements AutoCloseable {
  private static final String SEED_PROPERTY = "weir.seed";
  private static final String RUNS_PROPERTY = "weir.runs";

  private final long seed;
  private final Random random;
  private final SimulatedRuntime runtime;
  private final Materializer materializer;

  private Simulation(long seed) {
    this.seed = seed;
    // Neighbouring seeds give Random nearly equal first numbers, so they are scrambled first.
    this.random = new Random(new SplittableRandom(seed).nextLong());
    this.runtime = new SimulatedRuntime(new Random(random.nextLong()));
    this.materializer = materializerBuilder().build();
  }

  /** A new simulation, whose run this seed decides. */
  public static Simulation create(long seed) {
    return new Simulation(seed);
  }

  /**
   * Runs {@code body} with the seeds from 0 up to {@code runs}, each in a new simulation. The
   * system property {@code weir.seed} replays a single seed, and {@code weir.runs} overrides the
   * number of runs.
   *
   * @throws AssertionError naming the first seed for which the body threw
   */
  public static void explore(int runs, Procedure<Simulation> body) {
    Arguments.positive(runs, "runs");
    Arguments.notNull(body, "body");
    String only = System.getProperty(SEED_PROPERTY);
    if (only != null) {
      replay(parse(SEED_PROPERTY, only), body);
      return;
    }
    long count = parse(RUNS_PROPERTY, System.getProperty(RUNS_PROPERTY, Integer.toString(runs)));
    Arguments.positive(count, RUNS_PROPERTY);
    for (long seed = 0; seed < count; seed++) {
      replay(seed, body);
    }
  }

  private static long parse(String property, String value) {
    try {
      return Long.parseLong(value.strip());
    } catch (NumberFormatException failure) {
      throw new IllegalArgumentException(
          property + " must be a whole number, but is '" + value + "'", failure);
    }
  }

  /** Runs {@code body} as {@link #explore} does, with this one seed. */
  public static void replay(long seed, Procedure<Simulation> body) {
    try (Simulation simulation = create(seed)) {
      body.apply(simulation);
    } catch (Exception | AssertionError failure) {
      throw new AssertionError(
          "Failed with seed %d. Replay it with Simulation.replay(%d, body), or with -D%s=%d. %s"
              .formatted(seed, seed, SEED_PROPERTY, seed, failure),
          failure);
    }
  }

  /** The seed, with which {@link #create} gives the same run again. */
  public long seed() {
    return seed;
  }

  /** A materializer with the default settings, on this simulation. */
  public Materializer materializer() {
    return materializer;
  }

  /** A builder that is set to this simulation's threads, time and random numbers. */
  public Materializer.Builder materializerBuilder() {
    return Materializer.builder()
        .name("simulation")
        .dispatcher(runtime)
        .blockingDispatcher(runtime)
        .scheduler(runtime)
        .randomSeed(random.nextLong());
  }

  /** Random numbers from the seed, for the test's own choices. */
  public RandomGenerator random() {
    return random;
  }

  /** How far the clock has moved. */
  public Duration elapsed() {
    return Duration.ofNanos(runtime.nanoTime());
  }

  /** Runs everything that can run without moving the clock. */
  public void runUntilIdle() {
    advance(Duration.ZERO);
  }

  /** Moves the clock on, running everything that falls due up to and including the new time. */
  public void advance(Duration duration) {
    Arguments.notNegative(duration, "duration");
    runtime.runUntil(() -> false, duration);
  }

  /**
   * Runs until {@code stage} is complete, moving the clock to the next timer whenever nothing else
   * can run.
   *
   * @throws java.util.concurrent.CompletionException if the stage fails, caused by its failure
   * @throws AssertionError at once, if nothing more can happen; it says why each stream is stuck
   */
  public <T> T await(CompletionStage<T> stage) {
    // A copy wraps every failure, where the original would throw a cancellation bare.
    CompletableFuture<T> future = stage.toCompletableFuture().copy();
    if (!runtime.runUntil(future::isDone)) {
      throw new AssertionError(
          "Nothing more can happen, and the future is not complete (seed %d, after %s)\n%s"
              .formatted(seed, elapsed(), Snapshots.explain(materializer)));
    }
    return future.join();
  }

  /** Shuts {@link #materializer} down, and runs until its stages have stopped. */
  @Override
  public void close() {
    materializer.shutdown();
    await(materializer.whenTerminated());
  }
}
