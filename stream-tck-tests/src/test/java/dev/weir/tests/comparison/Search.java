package dev.weir.tests.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongFunction;

/**
 * Checks one case for each seed, and reduces those that fail. Its system properties are {@code
 * weir.pipelines} (how many), {@code weir.firstSeed}, {@code weir.summary} (go on after a failure)
 * and {@code weir.examples} (how many to show for each check).
 */
public record Search<T>(LongFunction<T> generate, Checks<T> checks, Function<T, List<T>> smaller) {
  private static final long FIRST_SEED = Long.getLong("weir.firstSeed", 0);
  private static final boolean SUMMARY = Boolean.getBoolean("weir.summary");
  private static final int EXAMPLES = Integer.getInteger("weir.examples", 3);

  /** Many failures reduce to the same case, so more are reduced than shown. */
  private static final int REDUCED = 4 * EXAMPLES;

  /** Runs a case. */
  public interface Checks<T> {
    List<Finding> on(T subject) throws Exception;
  }

  private record Example(long seed, String subject, String detail) {
    String outline() {
      return subject.replaceAll("\\(n=[^)]*\\)|into .*|\\d", "");
    }
  }

  public static int count(int byDefault) {
    return Integer.getInteger("weir.pipelines", byDefault);
  }

  public void assertNoFindings(int count) throws Exception {
    Map<String, List<Example>> failures = new TreeMap<>();
    for (long seed = FIRST_SEED;
        seed < FIRST_SEED + count && (SUMMARY || failures.isEmpty());
        seed++) {
      T subject = generate.apply(seed);
      Set<String> failed = new HashSet<>();
      for (Finding finding : checks.on(subject)) {
        if (failed.add(finding.check())) {
          failures
              .computeIfAbsent(finding.check(), check -> new ArrayList<>())
              .add(new Example(seed, subject.toString(), finding.detail()));
        }
      }
    }
    StringBuilder report =
        new StringBuilder("Replay with -Dweir.pipelines=1 -Dweir.firstSeed=SEED\n");
    for (Map.Entry<String, List<Example>> group : failures.entrySet()) {
      report.append(summary(group.getKey(), group.getValue()));
    }
    assertThat(failures).withFailMessage(report::toString).isEmpty();
  }

  /** Reducing is slow, so it starts from the shortest cases. */
  private String summary(String check, List<Example> all) throws Exception {
    StringBuilder text = new StringBuilder("\n== %s: %d seeds\n".formatted(check, all.size()));
    Set<String> shown = new HashSet<>();
    for (Example example :
        all.stream()
            .sorted(Comparator.comparingInt(e -> e.subject().length()))
            .limit(REDUCED)
            .toList()) {
      Example reduced = reduce(check, generate.apply(example.seed()), example);
      if (shown.add(reduced.outline())) {
        text.append(
            "seed %d, reduced to:\n%s\n%s"
                .formatted(reduced.seed(), reduced.subject(), indented(reduced)));
      }
      if (shown.size() == EXAMPLES) {
        break;
      }
    }
    return text.toString();
  }

  private Example reduce(String check, T subject, Example example) throws Exception {
    for (T part : smaller.apply(subject)) {
      Optional<Finding> same =
          checks.on(part).stream().filter(f -> f.check().equals(check)).findFirst();
      if (same.isPresent()) {
        return reduce(
            check, part, new Example(example.seed(), part.toString(), same.get().detail()));
      }
    }
    return example;
  }

  private static String indented(Example example) {
    return (SUMMARY ? example.detail().replaceAll("(?m)^(.{180}).+$", "$1...") : example.detail())
        .indent(4);
  }
}
