package dev.weir.internal.specialize;

import dev.weir.graph.Attributes;
import dev.weir.internal.blueprint.Leaf;
import dev.weir.internal.step.Chain;
import dev.weir.internal.step.Step;
import dev.weir.internal.util.Unchecked;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Used only through copies, each with its own constants. The JIT then inlines both the factory and
 * the handle, and allocates nothing but the step that is returned.
 */
final class ConstantMaker implements StepMaker {
  private static final Class<?> ORIGINAL = constant(Class.class, 0);
  private static final MethodHandle REMAKE = constant(MethodHandle.class, 1);
  private static final int TRAITS = constant(Integer.class, 2);

  private static <T> T constant(Class<T> type, int index) {
    try {
      return MethodHandles.classDataAt(MethodHandles.lookup(), "_", type, index);
    } catch (IllegalAccessException impossible) {
      throw new LinkageError("A class may read its own data", impossible);
    }
  }

  @Override
  public Step<?, ?> make(
      Supplier<? extends Step<?, ?>> factory,
      Chain chain,
      @Nullable Step<?, ?> last,
      Attributes attributes,
      @Nullable Leaf leaf,
      int traits) {
    Step<?, ?> step = factory.get();
    if (step.getClass() != ORIGINAL) {
      step.place(chain, last, attributes, leaf, traits);
      return step;
    }
    try {
      Step<?, ?> copy = (Step<?, ?>) REMAKE.invokeExact(step);
      copy.place(chain, last, attributes, leaf, traits | TRAITS);
      return copy;
    } catch (Throwable failure) {
      throw Unchecked.rethrow(failure);
    }
  }
}
