package dev.weir.hubs;

import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.StageReport;
import org.jspecify.annotations.Nullable;

/** One consumer's end of a hub. Only that consumer may call. */
interface Feed<T> {
  /** Tells it, before all else, which stage reads it. */
  default void attach(GraphStageLogic consumer) {}

  /** The next element. If there is none, the consumer is woken when there is. */
  @Nullable T takeOrSleep();

  /** Null until the hub has ended, which wakes the consumer, and has nothing more for it. */
  @Nullable Ending ending();

  /** Tells a snapshot how this consumer stands with the hub. It only reads. */
  void report(GraphStageLogic hub, StageReport report);

  /**
   * Called once, when the consumer has stopped.
   *
   * @param told whether it passed on its {@link #ending}
   * @return the hub's failure, if this was the last consumer that could have seen it
   */
  @Nullable Throwable leave(boolean told);
}
