package dev.weir.internal.step;

import dev.weir.stage.StageReport;

/** What a {@link Step} tells a snapshot about itself. */
public interface StepReport extends StageReport {
  /** Whether the next step wants an element. */
  boolean hasDemand();

  /** False if the island may be running, so that nothing may be called that could write. */
  boolean isExact();

  /** For a step whose {@code holding} does not tell whether it wants an element from upstream. */
  void wantsInput(boolean wanted);
}
