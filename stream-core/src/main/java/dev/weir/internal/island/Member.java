package dev.weir.internal.island;

import org.jspecify.annotations.Nullable;

/** What keeps an island running: a chain of steps, or a stage with a logic. */
public abstract class Member extends Task {
  @Nullable Member previousMember;
  @Nullable Member nextMember;
  @Nullable Member nextEnding;
  boolean listedForEnding;

  /** Passes on the ending that it has {@linkplain Island#scheduleEnding announced}. */
  protected void settle() {}

  /** What {@link Island#whenIdle} asked for. */
  protected void onIdle() {}

  /** Stops at once and leaves the island, without a signal to any other member. */
  protected abstract void abort(Throwable cause);

  public final @Nullable Member nextMember() {
    return nextMember;
  }
}
