package dev.weir.tests.comparison;

import com.typesafe.config.ConfigFactory;
import dev.weir.runtime.Scheduler;
import dev.weir.stage.Materializer;
import dev.weir.testkit.Simulation;
import dev.weir.testkit.StreamTestKit;
import dev.weir.tests.comparison.weir.Blueprints;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.pekko.actor.ActorSystem;
import scala.concurrent.ExecutionContext;

/** Runs a pipeline on Pekko in real time, or on Weir in a simulation. */
public final class Runs implements AutoCloseable {
  /** Only a run that hangs waits this long. */
  private static final int PATIENCE_SECONDS = Integer.getInteger("patience", 60);

  /** Its subscription time-out would let a stalled machine fail a substream. */
  private static final String PEKKO_SETTINGS =
      """
      pekko.loglevel = OFF
      pekko.stdout-loglevel = OFF
      pekko.scheduler.tick-duration = 1ms
      pekko.actor.default-blocking-io-dispatcher.executor = default-executor
      pekko.stream.materializer.subscription-timeout.mode = noop
      """;

  private final PekkoThread thread = new PekkoThread();
  private final ActorSystem system =
      ActorSystem.create(
          "comparison",
          ConfigFactory.parseString(PEKKO_SETTINGS),
          Runs.class.getClassLoader(),
          ExecutionContext.fromExecutor(thread));

  Run onPekko(Pipeline pipeline) {
    Consumer consumer = new Consumer(pipeline);
    Journal journal = Journal.of(pipeline, thread);
    try {
      dev.weir.tests.comparison.pekko.Blueprints.run(
          journal.ops(), consumer, org.apache.pekko.stream.Materializer.matFromSystem(system));
      Outcome outcome = consumer.consume(future -> future.get(PATIENCE_SECONDS, TimeUnit.SECONDS));
      thread.awaitIdle(PATIENCE_SECONDS);
      return new Run("Pekko", outcome, journal);
    } catch (Exception failure) {
      return new Run("Pekko", broken(failure), journal);
    }
  }

  /** The result of any stream on Pekko, once that has no work left. */
  <T> T onPekko(Function<org.apache.pekko.stream.Materializer, CompletionStage<T>> stream)
      throws Exception {
    CompletionStage<T> result =
        stream.apply(org.apache.pekko.stream.Materializer.matFromSystem(system));
    T value = result.toCompletableFuture().get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    thread.awaitIdle(PATIENCE_SECONDS);
    return value;
  }

  static Run onWeir(Pipeline pipeline, Setup setup) {
    Simulation simulation = Simulation.create(pipeline.seed());
    Journal journal = Journal.of(pipeline, later(simulation));
    Outcome outcome =
        simulate(
            pipeline,
            setup,
            simulation,
            (consumer, materializer) -> Blueprints.run(journal.ops(), consumer, materializer));
    return new Run(setup.name(), outcome, journal);
  }

  /** Materializes a pipeline. */
  public interface Launch {
    void start(Consumer consumer, Materializer materializer);
  }

  /** Runs until every stage has stopped and every late future is complete. Ends the simulation. */
  public static Outcome simulate(
      Pipeline pipeline, Setup setup, Simulation simulation, Launch launch) {
    Consumer consumer = new Consumer(pipeline);
    try (simulation;
        Materializer materializer =
            setup.configure().apply(simulation.materializerBuilder()).build()) {
      launch.start(consumer, materializer);
      Outcome outcome =
          consumer.consume(
              future -> {
                simulation.await(future);
                if (simulation.random().nextBoolean()) {
                  simulation.runUntilIdle();
                }
              });
      StreamTestKit.assertAllStagesStopped(materializer, Duration.ofHours(1));
      simulation.advance(Duration.ofSeconds(1));
      return outcome;
    } catch (Exception | AssertionError | StackOverflowError failure) {
      return broken(failure);
    }
  }

  /** A task runs either between two turns, or when the streams have nothing left to do. */
  public static Executor later(Simulation simulation) {
    Scheduler scheduler = simulation.materializer().scheduler();
    return task -> scheduler.scheduleOnce(Duration.ofMillis(simulation.random().nextInt(3)), task);
  }

  private static Outcome broken(Throwable failure) {
    return new Outcome(List.of(), Outcome.BROKEN + failure);
  }

  @Override
  public void close() {
    system.terminate();
    system.getWhenTerminated().toCompletableFuture().join();
    thread.stop();
  }
}
