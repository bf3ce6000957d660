package dev.weir.tests.comparison;

import java.util.List;
import java.util.concurrent.Executor;

/** A pipeline's operators, each with a probe for one run. */
public record Journal(List<Op> ops) {
  public static Journal of(Pipeline pipeline, Executor later) {
    return new Journal(probed(pipeline.ops(), later));
  }

  private static List<Op> probed(List<Op> ops, Executor later) {
    return ops.stream()
        .map(op -> op.withNested(probed(op.nested(), later)).withProbe(new Probe(later)))
        .toList();
  }

  /** To be asked once every stage has stopped. */
  public List<Finding> unbalancedResources(String run) {
    return Op.all(ops).stream()
        .filter(op -> op.probe().closes().stream().anyMatch(closes -> closes != 1))
        .map(
            op ->
                new Finding(
                    "a resource is closed exactly once",
                    "%s: %s closed its resources %s times"
                        .formatted(run, op.kind().name(), op.probe().closes())))
        .toList();
  }
}
