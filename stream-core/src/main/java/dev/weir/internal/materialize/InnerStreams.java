package dev.weir.internal.materialize;

import dev.weir.graph.Attributes;
import dev.weir.internal.blueprint.Attributed;
import dev.weir.internal.blueprint.Branched;
import dev.weir.internal.blueprint.Linear;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.island.Island;
import dev.weir.internal.island.Settings;
import dev.weir.internal.specialize.InnerCopies;
import dev.weir.internal.step.Chain;
import dev.weir.internal.step.Input;
import dev.weir.internal.step.Junction;
import dev.weir.internal.step.JunctionGraph;
import dev.weir.internal.step.Output;
import dev.weir.internal.step.Port;
import dev.weir.internal.step.PortStep;
import dev.weir.internal.step.Step;
import dev.weir.internal.step.StepGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Builds the inner streams of one {@link Junction} into its running island, between its own ports.
 * They inherit its attributes.
 *
 * <p>An inner stream often lives for ten elements, so one of {@linkplain Node#plainSteps plain
 * steps} is built by a short recursion, of copies once they are hot. Any other is materialized.
 */
public final class InnerStreams {
  private final Island island;
  private final Attributes attributes;
  private final int traits;
  private final boolean meteredApart;
  private final @Nullable InnerCopies copies;

  /** While a stream is built of copies: where that has got to. */
  private InnerCopies.@Nullable Position position;

  /** The last steps of its side branches. */
  private @Nullable List<Step<?, ?>> sideEnds;

  /**
   * @param function the user's lambda, by which the streams of one place in the code are known
   * @param ownElements whether they are made from the owner's elements: see {@link
   *     Step#OWNS_ELEMENTS}
   * @param meteredApart whether even a {@linkplain Node#simple simple} one gets meters of its own
   */
  public InnerStreams(
      Step<?, ?> owner, @Nullable Object function, boolean ownElements, boolean meteredApart) {
    island = owner.island();
    attributes = owner.attributes();
    traits = ownElements ? Step.OWNS_ELEMENTS : 0;
    Settings settings = island.engine.settings();
    this.meteredApart = meteredApart;
    copies =
        function == null || settings.specializeAfter() == Long.MAX_VALUE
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
    Step<?, ?> first = output == null ? null : portStep(Output.STEPS, output);
    Step<?, ?> last = input == null ? null : portStep(Input.STEPS, input);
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
    return graph.plainSteps > 0
        && island.engine.settings().fusion()
        && (island.run.observation == null || (graph.simple && !meteredApart));
  }

  private Chain build(@Nullable Output<?> output, Node graph, Input<?> input) {
    boolean hot = copies != null && copies.countStream(island.engine.settings());
    position = hot && copies != null ? copies.start() : null;
    Step<?, ?> first = output == null ? null : portStep(Output.STEPS, output);
    Step<?, ?> last;
    try {
      last = append(first, graph, attributes);
    } catch (Throwable failure) {
      takeSideEnds().forEach(end -> abandon(end, failure));
      position = null;
      throw failure;
    }
    last.link(portStep(Input.STEPS, input));
    position = null;
    if (sideEnds != null) {
      for (Step<?, ?> end : takeSideEnds()) {
        chainUpTo(end, hot).join();
      }
    }
    if (output != null) {
      output.attach();
    }
    return chainUpTo(last.downstream(), hot);
  }

  private Chain chainUpTo(Step<?, ?> last, boolean hot) {
    Chain chain = new Chain(last);
    chain.specialized = hot;
    return chain;
  }

  /** Creates the steps of {@code node} after {@code last}, and returns the new last. */
  private Step<?, ?> append(@Nullable Step<?, ?> last, Node node, Attributes inherited) {
    if (node instanceof StepGraph<?, ?> leaf) {
      Step<?, ?> step = create(leaf, inherited, last);
      if (last != null) {
        last.link(step);
      }
      return step;
    }
    if (node instanceof Linear linear) {
      return append(append(last, linear.upstream, inherited), linear.downstream, inherited);
    }
    if (node instanceof Attributed attributed) {
      return append(last, attributed.inner, inherited.and(attributed.all));
    }
    return branch(Objects.requireNonNull(last), (Branched) node, inherited);
  }

  private Step<?, ?> branch(Step<?, ?> last, Branched node, Attributes inherited) {
    JunctionGraph<?> leaf = (JunctionGraph<?>) node.junction;
    Step<?, ?> junction = create(leaf, inherited, last);
    Step<?, ?> zero = leaf.addPort(junction, 0, make(leaf.portFactory()));
    Step<?, ?> one = leaf.addPort(junction, 1, make(leaf.portFactory()));
    Step<?, ?> own = node.open == 0 ? zero : one;
    Step<?, ?> other = node.open == 0 ? one : zero;
    last.link(leaf.fansIn ? own : junction);
    addSideEnd(last.downstream());
    if (leaf.fansIn) {
      append(null, node.branch, inherited).link(other);
      addSideEnd(other);
      return junction;
    }
    addSideEnd(append(other, node.branch, inherited));
    return own;
  }

  private Step<?, ?> create(StepGraph<?, ?> leaf, Attributes own, @Nullable Step<?, ?> last) {
    try {
      Step<?, ?> step = make(leaf.factory);
      step.bind(island, own, leaf, traits);
      step.materialize(); // Nobody gets the value, but a step may set itself up there.
      return step;
    } catch (Throwable failure) {
      abandon(last, failure);
      throw failure;
    }
  }

  private Step<?, ?> portStep(Supplier<Step<?, ?>> factory, Port port) {
    Step<?, ?> step = make(factory);
    ((PortStep<?, ?>) step).serve(port);
    return step;
  }

  private Step<?, ?> make(Supplier<? extends Step<?, ?>> factory) {
    if (position == null) {
      return factory.get();
    }
    position = position.next(factory.getClass());
    return position.make(factory);
  }

  private void addSideEnd(Step<?, ?> end) {
    if (sideEnds == null) {
      sideEnds = new ArrayList<>(4);
    }
    sideEnds.add(end);
  }

  private List<Step<?, ?>> takeSideEnds() {
    List<Step<?, ?>> taken = sideEnds == null ? List.of() : sideEnds;
    sideEnds = null;
    return taken;
  }

  /** Stops the steps up to {@code last}, of a graph that cannot run. */
  private static void abandon(@Nullable Step<?, ?> last, Throwable cause) {
    if (last != null) {
      abandon(last.upstream(), cause);
      last.stop(cause);
    }
  }
}
