package dev.weir.internal.specialize;

import dev.weir.graph.Attributes;
import dev.weir.internal.blueprint.Leaf;
import dev.weir.internal.blueprint.Linear;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.island.Island;
import dev.weir.internal.step.Chain;
import dev.weir.internal.step.Step;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Unchecked;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * Used only through copies, each with its own constants. The JIT then inlines the factory, the
 * handle and the maker upstream: a row of steps is made without a call, and nothing else is
 * allocated.
 */
final class ConstantMaker extends Position.Maker {
  private static final Class<?> ORIGINAL = constant(Class.class, 0);
  private static final MethodHandle REMAKE = constant(MethodHandle.class, 1);
  private static final int TRAITS = constant(Integer.class, 2);
  private static final Class<?> FACTORY = constant(Class.class, 3);

  private static <T> T constant(Class<T> type, int index) {
    try {
      return MethodHandles.classDataAt(MethodHandles.lookup(), "_", type, index);
    } catch (IllegalAccessException impossible) {
      throw new LinkageError("A class may read its own data", impossible);
    }
  }

  private final Position upstream;
  private final Position otherwise;

  ConstantMaker(Position upstream, Position otherwise) {
    this.upstream = upstream;
    this.otherwise = otherwise;
  }

  @Override
  Step<?, ?> append(Builder builder, @Nullable Step<?, ?> last, Node row, Attributes attributes) {
    Linear linear = row instanceof Linear several ? several : null;
    if (!((linear == null ? row : linear.downstream) instanceof StepGraph<?, ?> leaf)
        || leaf.factory.getClass() != FACTORY) {
      return otherwise.append(builder, last, row, attributes);
    }
    Step<?, ?> before = last;
    if (linear != null) {
      Position.Maker known = upstream.maker;
      before =
          known == null
              ? upstream.append(builder, last, linear.upstream, attributes)
              : known.append(builder, last, linear.upstream, attributes);
    }
    try {
      Island island = builder.island;
      int traits = builder.traits;
      Chain chain = before == null ? new Chain(island, true) : before.chain();
      Step<?, ?> step = leaf.factory.get();
      if (step.getClass() != ORIGINAL) {
        step.place(island, chain, before, attributes, leaf, traits);
        return step;
      }
      return (Step<?, ?>)
          REMAKE.invokeExact(step, island, chain, before, attributes, (Leaf) leaf, traits | TRAITS);
    } catch (Throwable failure) {
      builder.abandon(before, failure);
      throw Unchecked.rethrow(failure);
    }
  }
}
