package dev.weir.tests.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.tests.comparison.weir.Blueprints;
import dev.weir.tests.support.CapturedLog;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Random pipelines give the same elements and the same end on Pekko and in each of Weir's modes;
 * {@link Timing#allows} has the one exception. The system property {@code weir.pipelines} says how
 * many to run, and {@code weir.firstSeed} where to start.
 */
class PekkoComparisonTest {
  private static final int PIPELINES = Integer.getInteger("weir.pipelines", 1000);
  private static final long FIRST_SEED = Long.getLong("weir.firstSeed", 0);
  private static final int MAX_REPORTS = Integer.getInteger("reports", 5);
  private static final String NO_REFERENCE = "Pekko did not end";

  @RegisterExtension final CapturedLog log = new CapturedLog();
  @AutoClose final Runs runs = new Runs();

  @Test
  @Timeout(value = 2, unit = TimeUnit.HOURS)
  void randomPipelinesAgree() throws Exception {
    int refusals = ClassCopies.refusals();
    List<String> reports = new ArrayList<>();
    Map<String, Integer> tally = new TreeMap<>();
    for (int i = 0; i < PIPELINES && reports.size() < MAX_REPORTS; i++) {
      Pipeline pipeline = Generator.pipeline(FIRST_SEED + i, Blueprints.kinds());
      Map<String, Outcome> outcomes = runs.of(pipeline);
      if (!agree(pipeline, outcomes)) {
        reports.add(report(pipeline, outcomes));
      }
      tally.merge(category(pipeline, outcomes), 1, Integer::sum);
      log.clear();
    }
    System.out.printf("%d kinds of operator: %s%n", Blueprints.kinds().size(), tally);
    assertThat(reports).withFailMessage(() -> String.join("\n", reports)).isEmpty();
    assertThat(tally.getOrDefault(NO_REFERENCE, 0))
        .as(NO_REFERENCE)
        .isLessThanOrEqualTo(1 + PIPELINES / 10_000);
    assertThat(ClassCopies.refusals()).as("lines left unspecialized").isEqualTo(refusals);
  }

  private static boolean agree(Pipeline pipeline, Map<String, Outcome> outcomes) {
    Outcome pekko = outcomes.get(Runs.PEKKO);
    List<Outcome> weir = outcomes.values().stream().filter(other -> other != pekko).toList();
    Timing across = Timing.of(pipeline.ops());
    Timing within = Timing.withinWeir(pipeline.ops());
    return weir.stream()
            .allMatch(a -> !a.broken() && weir.stream().allMatch(b -> within.allows(a, b)))
        && (pekko.timedOut() || weir.stream().allMatch(a -> across.allows(pekko, a)));
  }

  private static String category(Pipeline pipeline, Map<String, Outcome> outcomes) {
    if (outcomes.get(Runs.PEKKO).timedOut()) {
      return NO_REFERENCE;
    }
    if (outcomes.values().stream().noneMatch(Outcome::failed)) {
      return outcomes.get(Runs.PEKKO).cancelled() ? "cancelled" : "completed";
    }
    return Timing.of(pipeline.ops()).letsFailureOvertake()
        ? "failed, compared by prefix"
        : "failed, compared exactly";
  }

  /** Describes the smallest part of the pipeline on which the runs still disagree. */
  private String report(Pipeline pipeline, Map<String, Outcome> outcomes) throws Exception {
    for (Pipeline smaller : pipeline.smaller()) {
      Map<String, Outcome> others = runs.of(smaller);
      if (!agree(smaller, others)) {
        return report(smaller, others);
      }
    }
    StringBuilder text =
        new StringBuilder(
            "Replay with -Dweir.firstSeed=%d -Dweir.pipelines=1. Reduced to:%n%s%n"
                .formatted(pipeline.seed(), pipeline));
    outcomes.forEach((run, outcome) -> text.append("%20s %s%n".formatted(run, outcome)));
    return text.toString();
  }
}
