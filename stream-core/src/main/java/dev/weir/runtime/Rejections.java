package dev.weir.runtime;

import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The refused mailboxes that one thread has to stop. Each may send to the next, whose turn is
 * refused in turn, so past some depth they wait until the stack has unwound.
 */
final class Rejections {
  private static final int DEEPEST_NESTING = 8;
  private static final ThreadLocal<@Nullable Rejections> UNDER_WAY = new ThreadLocal<>();

  private final Queue<Runnable> postponed = new ArrayDeque<>();
  private int depth;

  private Rejections() {}

  static void handle(Mailbox<?> mailbox, Throwable cause) {
    Rejections own;
    try {
      own = UNDER_WAY.get();
      if (own == null) {
        own = new Rejections();
        UNDER_WAY.set(own);
      } else if (own.depth >= DEEPEST_NESTING) {
        own.postponed.add(() -> mailbox.drainRejected(cause));
        return;
      }
    } catch (OutOfMemoryError full) {
      mailbox.drainRejected(cause);
      return;
    }
    own.nest(mailbox, cause);
  }

  private void nest(Mailbox<?> mailbox, Throwable cause) {
    depth++;
    try {
      mailbox.drainRejected(cause);
      while (depth == 1 && !postponed.isEmpty()) {
        postponed.remove().run();
      }
    } finally {
      if (--depth == 0) {
        UNDER_WAY.remove();
      }
    }
  }
}
