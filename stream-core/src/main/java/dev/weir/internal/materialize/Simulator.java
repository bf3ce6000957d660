package dev.weir.internal.materialize;

import java.util.function.BooleanSupplier;

/** A scheduler on virtual time, where nothing runs unless somebody drives it. */
public interface Simulator {
  /** It hears of every engine that is built on it. */
  void track(Engine engine);

  /**
   * Runs until {@code done} holds, even from inside a turn.
   *
   * @throws AssertionError if nothing more can happen
   */
  void runUntilDone(BooleanSupplier done);
}
