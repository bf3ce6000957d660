package dev.weir.internal.materialize;

import dev.weir.NotUsed;
import dev.weir.graph.Attributes;
import dev.weir.internal.blueprint.Attributed;
import dev.weir.internal.blueprint.Branched;
import dev.weir.internal.blueprint.Combiners;
import dev.weir.internal.blueprint.Linear;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.island.Island;
import dev.weir.internal.specialize.Builder;
import dev.weir.internal.specialize.InnerCopies;
import dev.weir.internal.specialize.Position;
import dev.weir.internal.step.Chain;
import dev.weir.internal.step.Input;
import dev.weir.internal.step.InputStep;
import dev.weir.internal.step.JunctionGraph;
import dev.weir.internal.step.Output;
import dev.weir.internal.step.OutputStep;
import dev.weir.internal.step.Port;
import dev.weir.internal.step.PortStep;
import dev.weir.internal.step.Step;
import dev.weir.internal.step.StepGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Builds graphs of {@linkplain Node#plainSteps plain steps} on one island, by a short recursion.
 * The result is what a {@link Materialization} would make, for a fraction of the work: such a
 * stream often lives for ten elements.
 */
class PlainBuilder extends Builder {
  /** A class apart, so that a program without ports does not load theirs as it starts. */
  private static final class Ports {
    static final Node INPUT = Node.of(StepGraph.unplaced(1, 0, "input", InputStep::new));
    static final Node OUTPUT = Node.of(StepGraph.unplaced(0, 1, "output", OutputStep::new));
  }

  /** The chains that are complete, but for the last. */
  private @Nullable List<Chain> sideChains;

  /** Of the node that was appended last, if it is kept. */
  private Object value = NotUsed.getInstance();

  /** The first name that was met. */
  @Nullable String name;

  PlainBuilder(Island island, int traits) {
    super(island, traits);
  }

  /** Makes a closed graph a part of the island, and returns its materialized value. */
  final Object buildClosed(Node graph, Attributes attributes) {
    finish(append(null, graph, attributes, true, null)).join();
    return value;
  }

  /** Returns the chain that ends in {@code input}, which has yet to join the island. */
  final Chain buildBetween(
      @Nullable Output<?> output,
      Node graph,
      Input<?> input,
      Attributes attributes,
      @Nullable InnerCopies copies) {
    Step<?, ?> first =
        output == null ? null : addPort(null, output, copies == null ? null : copies.output);
    Step<?, ?> last = append(first, graph, attributes, false, copies == null ? null : copies.graph);
    return finish(addPort(last, input, copies == null ? null : copies.input));
  }

  private Chain finish(Step<?, ?> last) {
    if (sideChains != null) {
      for (int i = 0; i < sideChains.size(); i++) {
        sideChains.get(i).join();
      }
      sideChains = null;
    }
    return Chain.endingIn(last);
  }

  /** Only a graph whose value is not {@code kept} has a {@code position}. */
  private Step<?, ?> append(
      @Nullable Step<?, ?> last,
      Node node,
      Attributes inherited,
      boolean kept,
      @Nullable Position position) {
    return position == null
        ? appendParts(last, node, inherited, kept, null)
        : position.append(this, last, node, inherited);
  }

  @Override
  protected final Step<?, ?> appendParts(
      @Nullable Step<?, ?> last, Node node, Attributes inherited, Position @Nullable [] parts) {
    return appendParts(last, node, inherited, false, parts);
  }

  private Step<?, ?> appendParts(
      @Nullable Step<?, ?> last,
      Node node,
      Attributes inherited,
      boolean kept,
      Position @Nullable [] parts) {
    if (node instanceof StepGraph<?, ?> leaf) {
      return add(last, leaf, inherited, kept);
    }
    if (node instanceof Linear linear) {
      boolean keepsLeft = kept && Combiners.keepsLeft(linear.combine);
      Step<?, ?> middle = append(last, linear.upstream, inherited, keepsLeft, at(parts, 0));
      Object left = value;
      boolean keepsRight = kept && Combiners.keepsRight(linear.combine);
      Step<?, ?> end = append(middle, linear.downstream, inherited, keepsRight, at(parts, 1));
      if (kept) {
        value = ((Combiners) linear.combine).apply(left, value);
      }
      return end;
    }
    if (node instanceof Attributed attributed) {
      name = name == null ? attributed.name : name;
      return append(last, attributed.inner, inherited.and(attributed.all), kept, at(parts, 0));
    }
    return branch(Objects.requireNonNull(last), (Branched) node, inherited, kept, parts);
  }

  private static @Nullable Position at(Position @Nullable [] parts, int index) {
    return parts == null ? null : parts[index];
  }

  /** Only the branch has a value to keep. */
  private Step<?, ?> branch(
      Step<?, ?> last,
      Branched node,
      Attributes inherited,
      boolean kept,
      Position @Nullable [] parts) {
    JunctionGraph<?> leaf = (JunctionGraph<?>) node.junction;
    Step<?, ?> junction = append(leaf.fansIn ? null : last, leaf, inherited, false, at(parts, 0));
    Port zero = leaf.addPort(junction, 0);
    Port one = leaf.addPort(junction, 1);
    Port own = node.open == 0 ? zero : one;
    Port other = node.open == 0 ? one : zero;
    if (leaf.fansIn) {
      endSideChain(addPort(last, own, at(parts, 1)));
      Step<?, ?> branch = append(null, node.branch, inherited, kept, at(parts, 2));
      endSideChain(addPort(branch, other, at(parts, 3)));
      return junction;
    }
    endSideChain(junction);
    Step<?, ?> exit = addPort(null, other, at(parts, 3));
    endSideChain(append(exit, node.branch, inherited, kept, at(parts, 2)));
    return addPort(null, own, at(parts, 1));
  }

  private void endSideChain(Step<?, ?> last) {
    if (sideChains == null) {
      sideChains = new ArrayList<>(4);
    }
    sideChains.add(Chain.endingIn(last));
  }

  private Step<?, ?> addPort(@Nullable Step<?, ?> last, Port port, @Nullable Position position) {
    Node node = last == null ? Ports.OUTPUT : Ports.INPUT;
    Step<?, ?> step = append(last, node, port.owner().attributes(), false, position);
    ((PortStep<?, ?>) step).standFor(port);
    return step;
  }

  private Step<?, ?> add(
      @Nullable Step<?, ?> last, StepGraph<?, ?> leaf, Attributes attributes, boolean kept) {
    try {
      Chain chain = last == null ? new Chain(island, false) : last.chain();
      Step<?, ?> step = leaf.factory.get();
      Object own =
          step.place(island, chain, last, attributes, leaf, kept ? Step.VALUE_KEPT : traits);
      if (kept) {
        value = own;
      }
      return step;
    } catch (Throwable failure) {
      abandon(last, failure);
      throw failure;
    }
  }

  @Override
  protected final void abandon(@Nullable Step<?, ?> last, Throwable cause) {
    island.run.failures.seen(cause);
    if (sideChains != null) {
      sideChains.forEach(chain -> Objects.requireNonNull(chain.last()).abandonRow(cause));
      sideChains = null;
    }
    if (last != null) {
      last.abandonRow(cause);
    }
    island.run.failures.forget(cause); // It is the caller's now, and a stage may have to log it.
  }
}
