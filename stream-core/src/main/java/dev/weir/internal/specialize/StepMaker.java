package dev.weir.internal.specialize;

import dev.weir.internal.step.Step;
import java.util.function.Supplier;

/** Makes new steps as instances of one copy of their class. */
interface StepMaker {
  /** A step of another class than the copy's is returned as it is. */
  Step<?, ?> make(Supplier<? extends Step<?, ?>> factory);
}
