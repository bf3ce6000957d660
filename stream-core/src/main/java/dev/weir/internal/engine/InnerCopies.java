package dev.weir.internal.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Specializes the inner sources of one step. Each may be too short to get hot, but they mostly have
 * the same steps; so once they are hot together, new ones are made of copies from the start.
 */
public final class InnerCopies {
  /** Making and ending a source costs about as much as this many elements. */
  private static final int WORK_OF_A_SOURCE = 16;

  private final Heat heat;

  /** From downstream to upstream, as they were for the source that was offered. */
  private @Nullable List<@Nullable ClassCopy> copies;

  public InnerCopies(Step<?, ?> host) {
    heat = new Heat(host.island.engine.settings, 1);
  }

  /** What is to run in the place of a new step that has {@code following} more before the host. */
  Step<?, ?> replace(Step<?, ?> step, int following) {
    ClassCopy copy = copies == null || following >= copies.size() ? null : copies.get(following);
    return copy == null ? step : (Step<?, ?>) copy.replaceNew(step);
  }

  /** A source has been made, whose steps lead up to {@code last}. */
  void count(Step<?, ?> last) {
    if (heat.add(WORK_OF_A_SOURCE)) {
      List<Copyable> line = new ArrayList<>();
      for (Step<?, ?> step = last; step != null; step = step.previous) {
        line.add(step);
      }
      copies = heat.copiesFor(line);
    }
  }
}
