package dev.weir.tests.comparison;

import static dev.weir.tests.comparison.Trait.CUTS;
import static dev.weir.tests.comparison.Trait.FAILS;
import static dev.weir.tests.comparison.Trait.LOCKSTEP;
import static dev.weir.tests.comparison.Trait.PEKKO_CALLS_MORE;
import static dev.weir.tests.comparison.Trait.PEKKO_READS_AHEAD;
import static dev.weir.tests.comparison.Trait.READS_AHEAD;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Compares the calls of user functions with Pekko's, as far as timing has no say in them. */
final class Calls {
  private Calls() {}

  static List<Finding> compare(Pipeline pipeline, Run pekko, Run weir) {
    if (!pekko.outcome().equals(weir.outcome())
        || weir.outcome().cancelled()
        || Timing.of(pipeline.ops()).letsFailureOvertake()) {
      return List.of();
    }
    List<Op> ops = Op.all(pipeline.ops());
    boolean readsAhead = any(ops, op -> op.kind().is(READS_AHEAD));
    boolean canFail = any(ops, op -> op.kind().is(FAILS) || op.faultEvery() > 0);
    boolean nothingLeftOver =
        !any(ops, op -> op.kind().is(CUTS))
            && !(canFail && (readsAhead || any(ops, op -> op.kind().is(PEKKO_READS_AHEAD))));
    boolean demandDecides = !readsAhead || !any(ops, op -> !op.kind().is(LOCKSTEP));

    List<Finding> findings = new ArrayList<>();
    List<Op> theirs = Op.all(pekko.journal().ops());
    List<Op> ours = Op.all(weir.journal().ops());
    for (int i = 0; i < ops.size(); i++) {
      Kind kind = ops.get(i).kind();
      List<Integer> expected = theirs.get(i).probe().calls();
      List<Integer> actual = ours.get(i).probe().calls();
      if ((nothingLeftOver || demandDecides) && !isPartOf(actual, expected)) {
        findings.add(finding("no call that Pekko does not make", weir, kind, actual, expected));
      } else if (nothingLeftOver && !kind.is(PEKKO_CALLS_MORE) && !actual.equals(expected)) {
        findings.add(finding("every call that Pekko makes", weir, kind, actual, expected));
      }
    }
    return findings;
  }

  private static Finding finding(
      String check, Run weir, Kind kind, List<Integer> actual, List<Integer> expected) {
    return new Finding(
        check,
        "%s: %s had %d calls %s\nPekko: %d calls %s"
            .formatted(weir.name(), kind.name(), actual.size(), actual, expected.size(), expected));
  }

  private static boolean any(List<Op> ops, Predicate<Op> test) {
    return ops.stream().anyMatch(test);
  }

  /** Both lists are sorted. */
  private static boolean isPartOf(List<Integer> part, List<Integer> whole) {
    int matched = 0;
    for (int call : whole) {
      if (matched < part.size() && part.get(matched) == call) {
        matched++;
      }
    }
    return matched == part.size();
  }
}
