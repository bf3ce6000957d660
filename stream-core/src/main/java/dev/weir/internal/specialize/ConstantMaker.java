package dev.weir.internal.specialize;

import dev.weir.internal.step.Step;
import dev.weir.internal.util.Unchecked;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.function.Supplier;

/**
 * Used only through copies, each with its own constants. The JIT then inlines both the factory and
 * the handle, and allocates nothing but the step that is returned.
 */
final class ConstantMaker implements StepMaker {
  private static final Class<?> ORIGINAL = constant(Class.class, 0);
  private static final MethodHandle REMAKE = constant(MethodHandle.class, 1);

  private static <T> T constant(Class<T> type, int index) {
    try {
      return MethodHandles.classDataAt(MethodHandles.lookup(), "_", type, index);
    } catch (IllegalAccessException impossible) {
      throw new LinkageError("A class may read its own data", impossible);
    }
  }

  @Override
  public Step<?, ?> make(Supplier<? extends Step<?, ?>> factory) {
    Step<?, ?> step = factory.get();
    try {
      return step.getClass() == ORIGINAL ? (Step<?, ?>) REMAKE.invokeExact(step) : step;
    } catch (Throwable failure) {
      throw Unchecked.rethrow(failure);
    }
  }
}
