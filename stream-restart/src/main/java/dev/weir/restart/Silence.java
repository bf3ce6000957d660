package dev.weir.restart;

import dev.weir.function.Effect;
import java.time.Duration;

/**
 * Notices a wait that lasts too long. One timer serves many short waits, which keeps them cheap.
 */
final class Silence {
  private final TimedLogic logic;
  private final Duration limit;
  private final Effect onTooLong;
  private final Effect check = this::check;
  private boolean waiting;
  private long began;

  Silence(TimedLogic logic, Duration limit, Effect onTooLong) {
    this.logic = logic;
    this.limit = limit;
    this.onTooLong = onTooLong;
  }

  /** Does nothing if a wait is under way. */
  void begin() {
    if (!waiting) {
      waiting = true;
      began = logic.now();
      if (!logic.isTimerActive(check)) {
        logic.after(limit, check);
      }
    }
  }

  void end() {
    waiting = false;
  }

  private void check() throws Exception {
    if (!waiting) {
      return;
    }
    Duration left = limit.minus(logic.since(began));
    if (left.compareTo(Duration.ZERO) > 0) {
      logic.after(left, check);
    } else {
      onTooLong.apply();
    }
  }
}
