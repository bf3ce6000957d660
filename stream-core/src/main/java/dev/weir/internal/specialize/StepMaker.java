package dev.weir.internal.specialize;

import dev.weir.graph.Attributes;
import dev.weir.internal.blueprint.Leaf;
import dev.weir.internal.step.Chain;
import dev.weir.internal.step.Step;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes new steps as instances of one copy of their class, and {@linkplain Step#place places} them.
 */
interface StepMaker {
  /** A step of another class than the copy's stays as it is. */
  Step<?, ?> make(
      Supplier<? extends Step<?, ?>> factory,
      Chain chain,
      @Nullable Step<?, ?> last,
      Attributes attributes,
      @Nullable Leaf leaf,
      int traits);
}
