package dev.weir.tests.comparison;

import static dev.weir.tests.comparison.Trait.CUTS;
import static dev.weir.tests.comparison.Trait.ENCLOSES;
import static dev.weir.tests.comparison.Trait.FAILS;
import static dev.weir.tests.comparison.Trait.FAILS_UNASKED;
import static dev.weir.tests.comparison.Trait.HOLDS;
import static dev.weir.tests.comparison.Trait.MAPS_FAILURE;
import static dev.weir.tests.comparison.Trait.NESTS_FLOW;
import static dev.weir.tests.comparison.Trait.NESTS_SOURCE;
import static dev.weir.tests.comparison.Trait.PEKKO_READS_AHEAD;
import static dev.weir.tests.comparison.Trait.READS_AHEAD;
import static dev.weir.tests.comparison.Trait.RECOVERS;
import static dev.weir.tests.comparison.Trait.SEES_FAILURE;
import static dev.weir.tests.comparison.Trait.SIDE_BY_SIDE;
import static dev.weir.tests.comparison.Trait.SOURCE;
import static dev.weir.tests.comparison.Trait.STOPS_WITH_NESTED;

import java.util.List;

/**
 * Works out from a pipeline's operators what may depend on timing, and so what two runs must agree
 * on. There is one such thing: a failure needs no demand, so it can overtake elements that wait.
 */
final class Timing {
  private final boolean withPekko;

  /** How many operators so far can fail the stream. */
  private int origins;

  private boolean failsUnasked;

  /** A failure can overtake elements. */
  private boolean overtakes;

  /** The stream can end before an overtaking failure has arrived. */
  private boolean escapes;

  /** Even more depends on timing, so there is nothing to compare. */
  private boolean arbitrary;

  private Timing(boolean withPekko) {
    this.withPekko = withPekko;
  }

  /** For Pekko against Weir. */
  static Timing of(List<Op> ops) {
    return of(ops, true);
  }

  /** For Weir's modes against each other. */
  static Timing withinWeir(List<Op> ops) {
    return of(ops, false);
  }

  private static Timing of(List<Op> ops, boolean withPekko) {
    Timing timing = new Timing(withPekko);
    timing.pass(ops, Decider.STOP);
    return timing;
  }

  boolean isComparable() {
    return !arbitrary;
  }

  /**
   * Two outcomes must be equal, unless a failure can overtake and one of them is a failure. Its
   * elements must then be a prefix of the other's (or the reverse, if both failed). The causes may
   * differ only if several operators can fail, and the other run may end without a failure only if
   * the consumer or an operator cuts it short.
   */
  boolean allows(Outcome a, Outcome b) {
    if (a.equals(b)) {
      return true;
    }
    if (!overtakes || a.broken() || b.broken()) {
      return false;
    }
    if (a.failed() && b.failed()) {
      return (a.isPrefixOf(b) || b.isPrefixOf(a)) && (origins > 1 || a.end().equals(b.end()));
    }
    Outcome failed = a.failed() ? a : b;
    Outcome other = a.failed() ? b : a;
    return failed.failed() && failed.isPrefixOf(other) && (escapes || other.cancelled());
  }

  boolean letsFailureOvertake() {
    return overtakes;
  }

  private void pass(List<Op> ops, Decider outer) {
    boolean boundaryInFront = ops.stream().anyMatch(op -> op.kind().is(ENCLOSES));
    for (Op op : ops) {
      if (boundaryInFront && !op.kind().is(SOURCE)) {
        overtakes |= origins > 0;
        boundaryInFront = false;
      }
      pass(op, op.decider().within(outer));
    }
  }

  private void pass(Op op, Decider decider) {
    Kind kind = op.kind();
    overtakes |= readsAhead(kind) && origins > 0;
    arbitrary |= overtakes && (kind.is(SEES_FAILURE) || kind.is(RECOVERS));
    arbitrary |= kind.is(STOPS_WITH_NESTED) && decider == Decider.STOP && cuts(op.nested());
    if (kind.is(RECOVERS)) {
      origins = 0;
      failsUnasked = false;
    }
    overtakes |= failsUnasked && (kind.is(HOLDS) || kind.is(CUTS));
    if (kind.is(FAILS) || (op.faultEvery() > 0 && decider == Decider.STOP)) {
      origins++;
      failsUnasked |= kind.is(FAILS_UNASKED);
    }
    failsUnasked |= kind.is(SEES_FAILURE) && origins > 0;
    if (kind.is(NESTS_SOURCE)) {
      join(op, decider);
    }
    overtakes |= readsAhead(kind) && origins > 0;
    if (kind.is(NESTS_FLOW)) {
      int before = origins;
      pass(op.nested(), decider);
      // A failure that comes before the nested flow exists goes past it, and keeps its cause.
      origins +=
          before > 0
                  && Op.all(op.nested()).stream().anyMatch(inner -> inner.kind().is(MAPS_FAILURE))
              ? 1
              : 0;
      origins += kind.is(SIDE_BY_SIDE) && origins > before ? 1 : 0;
      overtakes |= readsAhead(kind) && origins > 0;
    }
    escapes |= overtakes && kind.is(CUTS);
  }

  private void join(Op op, Decider decider) {
    Timing other = new Timing(withPekko);
    other.pass(op.nested(), decider);
    origins += other.origins * (op.kind().is(SIDE_BY_SIDE) ? 2 : 1);
    overtakes |= other.overtakes || other.failsUnasked;
    escapes |= other.escapes;
    arbitrary |= other.arbitrary;
  }

  private boolean readsAhead(Kind kind) {
    return kind.is(READS_AHEAD) || (withPekko && kind.is(PEKKO_READS_AHEAD));
  }

  private static boolean cuts(List<Op> ops) {
    return ops.stream()
        .anyMatch(op -> op.kind().is(CUTS) || op.kind().is(RECOVERS) || cuts(op.nested()));
  }
}
