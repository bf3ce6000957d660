package dev.weir.tests.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A source, the operators after it and its consumer's behaviour.
 *
 * @param requests what the consumer asks for, in turn and round again; none means a plain sink
 * @param cancelAfter a consumer that makes requests cancels once it has this many elements
 */
public record Pipeline(long seed, List<Op> ops, List<Integer> requests, int cancelAfter) {
  /** The comparable pipelines that lack one of this one's operators. */
  public List<Pipeline> smaller() {
    return withoutOne(ops).stream()
        .filter(fewer -> Timing.of(fewer).isComparable())
        .map(fewer -> new Pipeline(seed, fewer, requests, cancelAfter))
        .toList();
  }

  private static List<List<Op>> withoutOne(List<Op> ops) {
    List<List<Op>> all = new ArrayList<>();
    for (int i = 0; i < ops.size(); i++) {
      Op op = ops.get(i);
      if (!op.kind().is(Trait.SOURCE)) {
        List<Op> fewer = new ArrayList<>(ops);
        fewer.remove(i);
        all.add(fewer);
      }
      if (op.kind().is(Trait.SOURCE) && op.kind().is(Trait.NESTS_SOURCE)) {
        List<Op> unwrapped = new ArrayList<>(op.nested());
        unwrapped.addAll(ops.subList(1, ops.size()));
        all.add(unwrapped);
      }
      for (List<Op> nested : withoutOne(op.nested())) {
        List<Op> changed = new ArrayList<>(ops);
        changed.set(i, op.withNested(nested));
        all.add(changed);
      }
    }
    return all;
  }

  @Override
  public String toString() {
    return ops.stream().map(op -> "  " + op + "\n").collect(Collectors.joining())
        + (requests.isEmpty()
            ? "  into Sink.foreach"
            : "  into a subscriber that requests " + requests + " and cancels at " + cancelAfter);
  }
}
