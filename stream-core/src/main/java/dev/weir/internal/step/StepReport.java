package dev.weir.internal.step;

import dev.weir.stage.StageReport;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a {@link Step} tells a snapshot about itself. */
public interface StepReport extends StageReport {
  /** Whether the next step wants an element. */
  boolean hasDemand();

  /** False if the island may be running, so that nothing may be called that could write. */
  boolean isExact();

  /** For a step whose {@code holding} does not tell whether it wants an element from upstream. */
  void wantsInput(boolean wanted);

  /** The step has a failure, if not null, that waits behind its elements. */
  void holdsBack(@Nullable Throwable failure);

  /** Other stages may {@linkplain #waitsOn wait on} this one by {@code key}. */
  void standsFor(Object key);

  /**
   * Only the stages with these keys can move this one, beside its neighbours. If the snapshot has
   * them all, that takes the place of {@link #waitsFor}.
   *
   * @param forDemand whether it waits to give an element, and not to get one
   */
  void waitsOn(List<Object> keys, boolean forDemand);

  /** Of the calls that the step waits for, the oldest; {@code stack} is empty unless it blocks. */
  void oldestCall(Duration age, Supplier<List<StackTraceElement>> stack);
}
