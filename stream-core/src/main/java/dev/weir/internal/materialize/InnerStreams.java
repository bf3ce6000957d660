package dev.weir.internal.materialize;

import dev.weir.graph.Attributes;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.island.Settings;
import dev.weir.internal.specialize.InnerCopies;
import dev.weir.internal.step.Chain;
import dev.weir.internal.step.Input;
import dev.weir.internal.step.Junction;
import dev.weir.internal.step.Output;
import dev.weir.internal.step.Step;
import org.jspecify.annotations.Nullable;

/**
 * Builds the inner streams of one {@link Junction} into its running island, between its own ports.
 * They inherit its attributes.
 */
public final class InnerStreams extends PlainBuilder {
  private final Attributes attributes;

  /** Whether plain graphs, or at least simple ones, need no materialization. */
  private final boolean buildsPlain;

  private final boolean buildsSimple;
  private final long specializeAfter;
  private final @Nullable InnerCopies copies;

  /**
   * @param function the user's lambda, by which the streams of one place in the code are known
   * @param ownElements whether they are made from the owner's elements: see {@link
   *     Step#OWNS_ELEMENTS}
   * @param meteredApart whether even a {@linkplain Node#simple simple} one gets meters of its own
   */
  public InnerStreams(
      Step<?, ?> owner, @Nullable Object function, boolean ownElements, boolean meteredApart) {
    super(owner.island(), ownElements ? Step.OWNS_ELEMENTS : 0);
    attributes = owner.attributes();
    Settings settings = island.engine.settings();
    buildsPlain = settings.fusion() && island.run.observation == null;
    buildsSimple = settings.fusion() && !meteredApart;
    specializeAfter = settings.specializeAfter();
    copies =
        function == null || specializeAfter == Long.MAX_VALUE
            ? null
            : InnerCopies.of(function.getClass());
  }

  /** Runs {@code source} into {@code input}. It starts when what waits has been served. */
  public void start(Node source, Input<?> input) {
    start(null, source, input);
  }

  /** Runs {@code flow} between two ports, or else a source into {@code input}. */
  public void start(@Nullable Output<?> output, Node flow, Input<?> input) {
    if (isPlain(flow)) {
      build(output, flow, input).join();
      input.attach();
    } else {
      materialize(output, flow, input, false);
    }
  }

  /** Builds {@code source} into {@code input}. {@link #runNow} must follow, with the result. */
  public @Nullable Chain prepare(Node source, Input<?> input) {
    if (isPlain(source)) {
      return build(null, source, input);
    }
    materialize(null, source, input, false);
    return null;
  }

  /** Asks for elements, and takes them within this call if that can be done. */
  public static void runNow(@Nullable Chain prepared, Input<?> input) {
    if (prepared == null) {
      input.request();
      return;
    }
    try {
      input.requestNow();
    } finally {
      // One that is over already never had to be known to the island, or to its owner.
      prepared.join();
      if (!input.isExhausted()) {
        input.attach();
      }
    }
  }

  /** As {@link #start}, for any graph and either port. Returns the graph's materialized value. */
  public Object materialize(
      @Nullable Output<?> output, Node graph, @Nullable Input<?> input, boolean valueKept) {
    Step<?, ?> first = output == null ? null : output.newStep();
    Step<?, ?> last = input == null ? null : input.newStep();
    Object value =
        Materialization.runBetween(island, first, graph, last, attributes, traits, valueKept);
    if (output != null) {
      output.attach();
    }
    if (input != null) {
      input.attach();
    }
    return value;
  }

  private boolean isPlain(Node graph) {
    return graph.plainSteps > 0 && (buildsPlain || (buildsSimple && graph.simple));
  }

  private Chain build(@Nullable Output<?> output, Node graph, Input<?> input) {
    boolean hot = copies != null && copies.countStream(specializeAfter);
    Chain chain = buildBetween(output, graph, input, attributes, hot ? copies : null);
    if (output != null) {
      output.attach();
    }
    return chain;
  }
}
