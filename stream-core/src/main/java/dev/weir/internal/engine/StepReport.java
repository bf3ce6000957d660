package dev.weir.internal.engine;

import dev.weir.stage.StageReport;

/** What a {@link Step} tells a snapshot about itself. */
public interface StepReport extends StageReport {
  /** Whether the next step wants an element. */
  boolean hasDemand();

  /** For a step whose {@code holding} does not tell whether it wants an element from upstream. */
  void wantsInput(boolean wanted);

  /** The step runs {@code inner}, and may want an element from it. */
  void runs(Inner<?> inner, boolean wanted);
}
