package dev.weir.internal.operators.time;

import dev.weir.internal.step.StepReport;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads all the time, and passes on the element that is the latest when a deadline comes. The
 * others are left out by definition; one that was chosen and finds no demand in time is discarded.
 */
abstract class Thinning<T> extends TimedDetached<T, T> {
  /** The deadline is set while there is one. */
  @Nullable T latest;

  /** It waits only for demand. */
  private @Nullable T chosen;

  @Override
  final void onDeadline() {
    T overtaken = chosen;
    chosen = latest;
    latest = null;
    if (overtaken != null) {
      discard(overtaken);
    }
  }

  @Override
  protected final boolean advance() {
    while (demand && (chosen != null || (upstreamDone && latest != null))) {
      T element = chosen;
      chosen = null;
      if (element == null) {
        onDeadline();
      } else {
        emit(element);
      }
    }
    return update();
  }

  @Override
  protected final boolean update() {
    if (!upstreamDone) {
      return readAhead(true);
    }
    deadline.disarm();
    return chosen == null && latest == null && complete();
  }

  @Override
  protected final void report(StepReport report) {
    super.report(report);
    report.buffer((chosen == null ? 0 : 1) + (latest == null ? 0 : 1), 2);
  }

  @Override
  final void discardHeld() {
    Stream.of(chosen, latest).filter(Objects::nonNull).forEach(this::discard);
  }
}
