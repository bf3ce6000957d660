package dev.weir.tests.comparison;

import com.typesafe.config.ConfigFactory;
import dev.weir.stage.Materializer;
import dev.weir.testkit.Simulation;
import dev.weir.testkit.StreamTestKit;
import dev.weir.tests.comparison.weir.Blueprints;
import dev.weir.tests.support.Mode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.apache.pekko.actor.ActorSystem;

/** Runs a pipeline on Pekko's threads, and in a simulation in each of Weir's modes. */
final class Runs implements AutoCloseable {
  static final String PEKKO = "Pekko";

  /** Only a run that hangs waits this long. */
  private static final int PATIENCE_SECONDS = Integer.getInteger("patience", 60);

  /** Its subscription time-out would let a stalled machine fail a substream. */
  private static final String PEKKO_SETTINGS =
      """
      pekko.loglevel = OFF
      pekko.stdout-loglevel = OFF
      pekko.stream.materializer.subscription-timeout.mode = noop
      """;

  private final ActorSystem system =
      ActorSystem.create("comparison", ConfigFactory.parseString(PEKKO_SETTINGS));

  /** The outcomes, by the name of the run. */
  Map<String, Outcome> of(Pipeline pipeline) throws ReflectiveOperationException {
    Map<String, Outcome> outcomes = new LinkedHashMap<>();
    outcomes.put(PEKKO, onPekko(pipeline));
    ClassCopies.makeRoom();
    for (Mode mode : Mode.values()) {
      outcomes.put(mode.name(), onWeir(pipeline, mode::configure));
    }
    long midway = 1L + Math.floorMod(pipeline.seed(), 8);
    outcomes.put(
        "SPECIALIZED MIDWAY", onWeir(pipeline, builder -> builder.specializeAfter(midway)));
    return outcomes;
  }

  private Outcome onPekko(Pipeline pipeline) {
    Consumer consumer = new Consumer(pipeline);
    try {
      dev.weir.tests.comparison.pekko.Blueprints.run(
          pipeline.ops(), consumer, org.apache.pekko.stream.Materializer.matFromSystem(system));
      return consumer.consume(future -> future.get(PATIENCE_SECONDS, TimeUnit.SECONDS));
    } catch (Exception failure) {
      return broken(failure);
    }
  }

  private static Outcome onWeir(Pipeline pipeline, UnaryOperator<Materializer.Builder> mode) {
    Consumer consumer = new Consumer(pipeline);
    try (Simulation simulation = Simulation.create(pipeline.seed());
        Materializer materializer = mode.apply(simulation.materializerBuilder()).build()) {
      Blueprints.run(pipeline.ops(), consumer, materializer);
      Outcome outcome =
          consumer.consume(
              future -> {
                simulation.await(future);
                if (simulation.random().nextBoolean()) {
                  simulation.runUntilIdle();
                }
              });
      StreamTestKit.assertAllStagesStopped(materializer);
      return outcome;
    } catch (Exception | AssertionError failure) {
      return broken(failure);
    }
  }

  private static Outcome broken(Throwable failure) {
    return new Outcome(List.of(), Outcome.BROKEN + failure);
  }

  @Override
  public void close() {
    system.terminate();
  }
}
