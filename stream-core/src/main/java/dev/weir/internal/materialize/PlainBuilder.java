package dev.weir.internal.materialize;

import dev.weir.NotUsed;
import dev.weir.graph.Attributes;
import dev.weir.internal.blueprint.Attributed;
import dev.weir.internal.blueprint.Branched;
import dev.weir.internal.blueprint.Combiners;
import dev.weir.internal.blueprint.Leaf;
import dev.weir.internal.blueprint.Linear;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.island.Island;
import dev.weir.internal.specialize.InnerCopies;
import dev.weir.internal.step.Chain;
import dev.weir.internal.step.Input;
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
 * Builds graphs of {@linkplain Node#plainSteps plain steps} on one island, by a short recursion.
 * The result is what a {@link Materialization} would make, for a fraction of the work: such a
 * stream often lives for ten elements.
 */
class PlainBuilder {
  final Island island;
  final int traits;

  /** While a stream is built of copies: where that has got to. */
  private InnerCopies.@Nullable Position position;

  /** The chains that are complete, but for the last. */
  private @Nullable List<Chain> sideChains;

  /** Of the node that was appended last, if it is kept. */
  private Object value = NotUsed.getInstance();

  /** The first name that was met. */
  @Nullable String name;

  /** {@code traits} are those of {@link Step} that every step gets. */
  PlainBuilder(Island island, int traits) {
    this.island = island;
    this.traits = traits;
  }

  /** Makes a closed graph a part of the island, and returns its materialized value. */
  final Object buildClosed(Node graph, Attributes attributes) {
    finish(append(null, graph, attributes, true)).join();
    return value;
  }

  /** Returns the chain that ends in {@code input}, which has yet to join the island. */
  final Chain buildBetween(
      @Nullable Output<?> output,
      Node graph,
      Input<?> input,
      Attributes attributes,
      InnerCopies.@Nullable Position copies) {
    position = copies;
    Step<?, ?> first = output == null ? null : addPort(null, Output.STEPS, output);
    return finish(addPort(append(first, graph, attributes, false), Input.STEPS, input));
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

  /** Creates the steps of {@code node} after {@code last}, and returns the new last. */
  private Step<?, ?> append(
      @Nullable Step<?, ?> last, Node node, Attributes inherited, boolean kept) {
    if (node instanceof StepGraph<?, ?> leaf) {
      return add(last, leaf.factory, leaf, inherited, kept);
    }
    if (node instanceof Linear linear) {
      Step<?, ?> middle =
          append(last, linear.upstream, inherited, kept && Combiners.keepsLeft(linear.combine));
      if (!kept) {
        return append(middle, linear.downstream, inherited, false);
      }
      Object left = value;
      Step<?, ?> end =
          append(middle, linear.downstream, inherited, Combiners.keepsRight(linear.combine));
      value = ((Combiners) linear.combine).apply(left, value);
      return end;
    }
    if (node instanceof Attributed attributed) {
      name = name == null ? attributed.name : name;
      return append(last, attributed.inner, inherited.and(attributed.all), kept);
    }
    return branch(Objects.requireNonNull(last), (Branched) node, inherited, kept);
  }

  /** Only the branch has a value to keep. */
  private Step<?, ?> branch(Step<?, ?> last, Branched node, Attributes inherited, boolean kept) {
    JunctionGraph<?> leaf = (JunctionGraph<?>) node.junction;
    Step<?, ?> junction = add(leaf.fansIn ? null : last, leaf.factory, leaf, inherited, false);
    Port zero = leaf.addPort(junction, 0);
    Port one = leaf.addPort(junction, 1);
    Port own = node.open == 0 ? zero : one;
    Port other = node.open == 0 ? one : zero;
    if (leaf.fansIn) {
      endSideChain(addPort(last, Input.STEPS, own));
      endSideChain(addPort(append(null, node.branch, inherited, kept), Input.STEPS, other));
      return junction;
    }
    endSideChain(junction);
    endSideChain(append(addPort(null, Output.STEPS, other), node.branch, inherited, kept));
    return addPort(null, Output.STEPS, own);
  }

  private void endSideChain(Step<?, ?> last) {
    if (sideChains == null) {
      sideChains = new ArrayList<>(4);
    }
    sideChains.add(Chain.endingIn(last));
  }

  private Step<?, ?> addPort(@Nullable Step<?, ?> last, Supplier<Step<?, ?>> factory, Port port) {
    Step<?, ?> step = add(last, factory, null, port.owner().attributes(), false);
    ((PortStep<?, ?>) step).standFor(port);
    return step;
  }

  /** Without a {@code last}, the step begins a chain. */
  private Step<?, ?> add(
      @Nullable Step<?, ?> last,
      Supplier<? extends Step<?, ?>> factory,
      @Nullable Leaf leaf,
      Attributes attributes,
      boolean kept) {
    Chain chain = last == null ? new Chain(island, position != null) : last.chain();
    try {
      if (position != null) {
        position = position.next(factory.getClass());
        return position.make(factory, chain, last, attributes, leaf, traits);
      }
      Step<?, ?> step = factory.get();
      Object own = step.place(chain, last, attributes, leaf, kept ? Step.VALUE_KEPT : traits);
      if (kept) {
        value = own;
      }
      return step;
    } catch (Throwable failure) {
      abandon(last, failure);
      throw failure;
    }
  }

  /** Stops the steps that have been made, of a graph that cannot run. */
  private void abandon(@Nullable Step<?, ?> last, Throwable cause) {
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
