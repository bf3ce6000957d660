package dev.weir.internal.operators.killswitch;

import dev.weir.graph.Attributes;
import dev.weir.internal.blueprint.Attributed;
import dev.weir.internal.blueprint.Combiners;
import dev.weir.internal.blueprint.Composite;
import dev.weir.internal.blueprint.Leaf;
import dev.weir.internal.blueprint.Linear;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.blueprint.Reach;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds a flow so that what its inlet does not feed can be stopped. As an attribute of a stage
 * that makes a flow while it runs, it has that flow rebuilt too.
 */
public final class UnfedParts implements Attributes.Attribute {
  /**
   * Junctions that may wait for every input to end, and how many elements of one input need a
   * partner from each other input before they can come out.
   */
  private static final Map<String, Long> PARTNERS =
      Map.of(
          "Merge",
          0L,
          "MergePreferred",
          0L,
          "MergePrioritized",
          0L,
          "MergeSorted",
          0L,
          "Interleave",
          0L,
          "MergeLatest",
          1L,
          "ZipLatest",
          1L,
          "ZipLatestWith",
          1L,
          "ZipAll",
          Long.MAX_VALUE);

  private static final Set<String> DEFERRED =
      Set.of(
          "lazyFlow",
          "lazyCompletionStageFlow",
          "completionStageFlow",
          "fromMaterializer",
          "flatMapPrefix");

  private static final Attributes LEFT_ALONE = Attributes.apply(new UnfedParts(null));

  private final @Nullable CompletionStage<? extends Throwable> stop;

  private UnfedParts(@Nullable CompletionStage<? extends Throwable> stop) {
    this.stop = stop;
  }

  public static Node stoppedBy(CompletionStage<? extends Throwable> stop, Node flow) {
    Reach reach = new Reach(flow);
    Node rebuilt = reach.replaceStages((stage, fed) -> replacement(stage, fed, stop));
    return reach.includesOutlet()
        ? rebuilt
        : new Linear(rebuilt, UnfedStopper.create(List.of(false), 0, stop), Combiners.LEFT);
  }

  /** For the flow that a stage with these attributes has made. */
  public static Node inDeferred(Node flow, Attributes ofStage) {
    CompletionStage<? extends Throwable> stop =
        ofStage.getAttribute(UnfedParts.class).map(parts -> parts.stop).orElse(null);
    // The flow inherits the stage's attributes, but this one is not for all that is in it.
    return stop == null || flow.outlets == 0
        ? flow
        : Attributed.withDefaults(stoppedBy(stop, flow), LEFT_ALONE);
  }

  private static Node replacement(
      Leaf stage, List<Boolean> fed, CompletionStage<? extends Throwable> stop) {
    if (DEFERRED.contains(stage.operator())) {
      return Attributed.withDefaults(stage, Attributes.apply(new UnfedParts(stop)));
    }
    Long partners = PARTNERS.get(stage.operator());
    if (partners == null || !fed.contains(false) || stage.outlets != 1) {
      return stage;
    }
    int inputs = fed.size();
    List<Integer> lanes = IntStream.range(0, inputs).boxed().toList();
    return new Composite(
        List.of(
            new Composite.Part(UnfedStopper.create(fed, partners, stop), false),
            new Composite.Part(stage, true)),
        lanes.stream().map(lane -> new Composite.Wire(lane, inputs + lane)).toList(),
        lanes,
        List.of(inputs),
        values -> values.get(1));
  }
}
