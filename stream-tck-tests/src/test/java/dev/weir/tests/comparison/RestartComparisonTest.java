package dev.weir.tests.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.stage.Materializer;
import dev.weir.testkit.Simulation;
import dev.weir.testkit.StreamTestKit;
import dev.weir.tests.comparison.RestartCase.Attempt;
import dev.weir.tests.comparison.RestartCase.End;
import dev.weir.tests.comparison.RestartCase.Result;
import dev.weir.tests.comparison.RestartCase.Stage;
import dev.weir.tests.comparison.RestartCase.Wrapper;
import dev.weir.tests.comparison.weir.Restarts;
import dev.weir.tests.support.CapturedLog;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * A wrapper gives what its attempts give on Pekko, one after another. Pekko's own wrapper gives the
 * same, apart from the three differences that have a test each. {@link Search} has the properties.
 */
class RestartComparisonTest {
  private static final Duration MOMENT = Duration.ofMillis(1);

  @RegisterExtension final CapturedLog log = new CapturedLog();
  @AutoClose final Runs runs = new Runs();
  private int comparedWithWrapper;

  @Test
  @Timeout(value = 2, unit = TimeUnit.HOURS)
  void generatedAttemptsAgree() throws Exception {
    int count = Search.count(400);
    new Search<RestartCase>(RestartCase::generate, this::check, plan -> List.of())
        .assertNoFindings(count);
    System.out.printf("%d of %d also ran in Pekko's wrapper%n", comparedWithWrapper, count);
    assertThat(comparedWithWrapper).isGreaterThanOrEqualTo(count / 2);
  }

  @Test
  void aFactoryThatThrowsIsAFailedAttemptAndNotTheEnd() throws Exception {
    RestartCase plan = flows(attempt(End.FACTORY_THROWS, false), attempt(End.TAKE, false));
    assertThat(onWeir(plan, MOMENT)).containsOnly(new Result(List.of(0L), "completed", 2));
    assertThat(onPekko(plan, MOMENT)).isEqualTo(new Result(List.of(), "FACTORY_THROWS", 1));
  }

  @Test
  void outputsOnTheirWayAreDeliveredAndNotDropped() throws Exception {
    RestartCase plan = flows(attempt(End.TAKE, false, Stage.DELAY), attempt(End.TAKE, false));
    Duration hour = Duration.ofHours(1);
    assertThat(onWeir(plan, hour)).containsOnly(new Result(List.of(0L, 0L), "completed", 2));
    assertThat(onPekko(plan, hour)).isEqualTo(new Result(List.of(0L), "completed", 2));
  }

  @Test
  void aSourceHalfIsStoppedAlsoIfNoRestartFollows() throws Exception {
    RestartCase plan = flows(attempt(End.FAIL, true));
    assertThat(onWeir(plan, MOMENT)).containsOnly(new Result(List.of(), "FAIL", 1));
    CompletionStage<Result> pekko =
        runs.onPekko(
            materializer -> {
              var result =
                  dev.weir.tests.comparison.pekko.Restarts.wrapped(plan, MOMENT, materializer);
              return new CompletableFuture<CompletionStage<Result>>()
                  .completeOnTimeout(result, 500, TimeUnit.MILLISECONDS);
            });
    assertThat(pekko).isNotDone();
  }

  private static Attempt attempt(End end, boolean split, Stage... after) {
    return new Attempt(List.of(), end, 1, List.of(after), split);
  }

  private static RestartCase flows(Attempt... attempts) {
    return new RestartCase(Wrapper.FLOW, false, List.of(attempts));
  }

  private static boolean differsOnPurpose(RestartCase plan, int made) {
    List<Attempt> attempts = plan.attempts().subList(0, made);
    boolean pekkoWaitsForOutlet = plan.wrapper() == Wrapper.SOURCE || plan.onlyOnFailures();
    return attempts.stream().anyMatch(attempt -> attempt.end() == End.FACTORY_THROWS)
        || (!pekkoWaitsForOutlet && attempts.stream().anyMatch(Attempt::holdsOutputs))
        || attempts.get(made - 1).split()
        || (pekkoWaitsForOutlet && attempts.stream().anyMatch(Attempt::split));
  }

  private List<Finding> check(RestartCase plan) throws Exception {
    Result expected = oneAfterAnother(plan);
    List<Result> results = new ArrayList<>(onWeir(plan, MOMENT));
    if (!differsOnPurpose(plan, expected.attempts())) {
      results.add(onPekko(plan, MOMENT));
      comparedWithWrapper++;
    }
    log.clear();
    return results.stream().allMatch(expected::equals)
        ? List.of()
        : List.of(
            new Finding(
                "the same result",
                "expected " + expected + ", but Weir's modes and Pekko gave " + results));
  }

  private Result oneAfterAnother(RestartCase plan) throws Exception {
    List<Long> elements = new ArrayList<>();
    for (int made = 1; ; made++) {
      Attempt attempt = plan.attempts().get(made - 1);
      Result bare =
          runs.onPekko(
              materializer -> dev.weir.tests.comparison.pekko.Restarts.bare(attempt, materializer));
      if (!attempt.split() && attempt.end() != End.FACTORY_THROWS) {
        elements.addAll(bare.elements());
      }
      // A sink shows only its cancellation, whose cause is the failure that it recovered from.
      boolean isSink = attempt.split() || plan.wrapper() == Wrapper.SINK;
      String end = isSink && attempt.end() == End.RECOVER ? "RECOVER" : bare.end();
      if (made == plan.attempts().size()
          || attempt.end() == End.FAIL_FOR_GOOD
          || (plan.onlyOnFailures() && end.equals("completed"))) {
        return new Result(elements, end, made);
      }
    }
  }

  private Result onPekko(RestartCase plan, Duration delay) throws Exception {
    return runs.onPekko(
        materializer ->
            dev.weir.tests.comparison.pekko.Restarts.wrapped(plan, delay, materializer));
  }

  private static List<Result> onWeir(RestartCase plan, Duration delay) throws Exception {
    List<Result> results = new ArrayList<>();
    long seed = plan.toString().hashCode();
    for (Setup setup : Setup.all(seed)) {
      try (Simulation simulation = Simulation.create(seed);
          Materializer materializer =
              setup.configure().apply(simulation.materializerBuilder()).build()) {
        results.add(simulation.await(Restarts.wrapped(plan, delay, materializer)));
        StreamTestKit.assertAllStagesStopped(materializer);
      }
    }
    return results;
  }
}
