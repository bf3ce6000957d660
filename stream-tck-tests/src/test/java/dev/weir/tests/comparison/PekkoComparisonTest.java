package dev.weir.tests.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.tests.comparison.weir.Blueprints;
import dev.weir.tests.support.CapturedLog;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Random pipelines give the same elements and the same end on Pekko and in each of Weir's modes;
 * {@link Timing#allows} has the one exception. They make the same {@link Calls}, and close what
 * they open. {@link Search} has the system properties.
 */
class PekkoComparisonTest {
  private static final int PIPELINES = Search.count(1000);
  private static final String NO_REFERENCE = "Pekko did not end";

  @RegisterExtension final CapturedLog log = new CapturedLog();
  @AutoClose final Runs runs = new Runs();
  private final Map<String, Integer> tally = new TreeMap<>();

  @Test
  @Timeout(value = 2, unit = TimeUnit.HOURS)
  void randomPipelinesAgree() throws Exception {
    int refusals = ClassCopies.refusals();
    new Search<>(
            seed -> Generator.pipeline(seed, Blueprints.kinds()), this::check, Pipeline::smaller)
        .assertNoFindings(PIPELINES);
    System.out.printf("%d kinds of operator: %s%n", Blueprints.kinds().size(), tally);
    assertThat(tally.getOrDefault(NO_REFERENCE, 0))
        .as(NO_REFERENCE)
        .isLessThanOrEqualTo(1 + PIPELINES / 10_000);
    assertThat(ClassCopies.refusals()).as("lines left unspecialized").isEqualTo(refusals);
  }

  private List<Finding> check(Pipeline pipeline) throws Exception {
    Run pekko = runs.onPekko(pipeline);
    List<Run> weir =
        Setup.all(pipeline.seed()).stream().map(setup -> Runs.onWeir(pipeline, setup)).toList();
    log.clear();
    tally.merge(category(pipeline, pekko.outcome()), 1, Integer::sum);
    if (pekko.outcome().timedOut()) {
      System.out.printf("%s on seed %d:%n%s%n", NO_REFERENCE, pipeline.seed(), pipeline);
    }

    List<Outcome> ours = weir.stream().map(Run::outcome).toList();
    Timing across = Timing.of(pipeline.ops());
    Timing within = Timing.withinWeir(pipeline.ops());
    if (ours.stream().anyMatch(Outcome::broken)) {
      return outcomes("a stream ends, and leaves no stage", pekko, weir);
    }
    if (!ours.stream().allMatch(a -> ours.stream().allMatch(b -> within.allows(a, b)))) {
      return outcomes("the same output in every mode", pekko, weir);
    }
    if (!pekko.outcome().timedOut()
        && !ours.stream().allMatch(a -> across.allows(pekko.outcome(), a))) {
      return outcomes("the same output as Pekko", pekko, weir);
    }
    List<Finding> findings = new ArrayList<>();
    for (Run run : weir) {
      findings.addAll(Calls.compare(pipeline, pekko, run));
      findings.addAll(run.journal().unbalancedResources(run.name()));
    }
    return findings;
  }

  private static List<Finding> outcomes(String check, Run pekko, List<Run> weir) {
    return List.of(
        new Finding(
            check,
            Stream.concat(Stream.of(pekko), weir.stream())
                .collect(
                    Collectors.groupingBy(
                        Run::outcome, Collectors.mapping(Run::name, Collectors.joining(", "))))
                .entrySet()
                .stream()
                .map(same -> same.getValue() + ": " + same.getKey())
                .collect(Collectors.joining("\n"))));
  }

  private static String category(Pipeline pipeline, Outcome pekko) {
    if (pekko.timedOut()) {
      return NO_REFERENCE;
    }
    if (!pekko.failed()) {
      return pekko.cancelled() ? "cancelled" : "completed";
    }
    return Timing.of(pipeline.ops()).letsFailureOvertake()
        ? "failed, compared by prefix"
        : "failed, compared exactly";
  }
}
