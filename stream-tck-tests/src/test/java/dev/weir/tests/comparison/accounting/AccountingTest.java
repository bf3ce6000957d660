package dev.weir.tests.comparison.accounting;

import static dev.weir.tests.comparison.Trait.ARBITRARY;
import static dev.weir.tests.comparison.Trait.CUTS;
import static dev.weir.tests.comparison.Trait.DEALS;
import static dev.weir.tests.comparison.Trait.FAILS;
import static dev.weir.tests.comparison.Trait.NESTS_SOURCE;
import static dev.weir.tests.comparison.Trait.WITNESSED;

import dev.weir.tests.comparison.Finding;
import dev.weir.tests.comparison.Generator;
import dev.weir.tests.comparison.Kind;
import dev.weir.tests.comparison.Op;
import dev.weir.tests.comparison.Pipeline;
import dev.weir.tests.comparison.Search;
import dev.weir.tests.comparison.Setup;
import dev.weir.tests.support.CapturedLog;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Random pipelines whose output may depend on timing, and which are ended from outside at any
 * moment. In each of Weir's modes they must account for every element and resource, and tell their
 * substreams the truth. {@link Search} has the system properties.
 */
class AccountingTest {
  private static final List<Kind> KINDS = Catalogue.create().kinds();

  /** A stream at rest is where most can be said about what substreams hear. */
  private static final List<Kind> MORE_SUBSTREAMS =
      KINDS.stream()
          .flatMap(kind -> Collections.nCopies(kind.is(WITNESSED) ? 5 : 1, kind).stream())
          .toList();

  @RegisterExtension final CapturedLog log = new CapturedLog();

  private record Case(Pipeline pipeline, Ending ending) {
    static Case of(long seed) {
      Ending ending = Ending.of(seed);
      return new Case(Generator.pipeline(seed, ending.atRest() ? MORE_SUBSTREAMS : KINDS), ending);
    }

    List<Case> smaller() {
      return pipeline.smaller().stream().map(fewer -> new Case(fewer, ending)).toList();
    }

    @Override
    public String toString() {
      return pipeline + "; " + ending;
    }
  }

  @Test
  @Timeout(value = 2, unit = TimeUnit.HOURS)
  void randomPipelinesAccountForEverything() throws Exception {
    new Search<>(Case::of, this::check, Case::smaller).assertNoFindings(Search.count(1000));
  }

  private List<Finding> check(Case subject) throws ReflectiveOperationException {
    List<AccountedRun> runs =
        Setup.all(subject.pipeline().seed()).stream()
            .map(setup -> new AccountedRun(subject.pipeline(), subject.ending(), setup))
            .toList();
    log.clear();
    boolean whole =
        subject.ending().event() == Ending.Event.NONE
            && Op.all(subject.pipeline().ops()).stream().allMatch(AccountingTest::keepsEverything)
            && runs.stream().allMatch(run -> run.outcome().completed());
    List<Finding> findings = new ArrayList<>();
    for (AccountedRun run : runs) {
      List<Finding> found = new ArrayList<>(run.findings());
      if (whole) {
        run.firstDiscarded()
            .ifPresent(
                token -> found.add(new Finding("no discard without a reason", token.toString())));
        if (!sorted(run).equals(sorted(runs.get(0)))) {
          found.add(
              new Finding(
                  "the same elements in every mode",
                  sorted(run) + "\n" + runs.get(0).name() + ": " + sorted(runs.get(0))));
        }
      }
      found.forEach(
          one -> findings.add(new Finding(one.check(), run.name() + ": " + one.detail())));
    }
    return findings;
  }

  /** How many copies of a nested source run may depend on how the elements were dealt. */
  private static boolean keepsEverything(Op op) {
    return op.faultEvery() == 0
        && Stream.of(CUTS, FAILS, ARBITRARY).noneMatch(op.kind()::is)
        && !(op.kind().is(DEALS)
            && Op.all(op.nested()).stream().anyMatch(inner -> inner.kind().is(NESTS_SOURCE)));
  }

  private static List<Integer> sorted(AccountedRun run) {
    return run.outcome().elements().stream().sorted().toList();
  }
}
