package dev.weir.internal.engine;

/**
 * Serves the pushes to one inlet by a direct call, where the interpreter would queue an event. All
 * state stays in the ports, so a relay can hand a signal back to the queue at any moment. Every
 * ending goes that way, and once an event waits there, no relay serves another pull.
 */
abstract class Relay extends Copyable {
  /** The relays and steps that this one may put on the stack, itself included. */
  int depth;

  @Override
  final boolean inlinesNext() {
    return false;
  }

  /** Called once, when the line is complete, and after the next relay's. */
  abstract void attach();

  /**
   * Serves the push that is on its way to the inlet.
   *
   * @return true if the inlet has been pulled again; the caller must then serve or queue that pull
   */
  abstract boolean servePush();

  /**
   * All copies make their calls from here, where the JIT sees many classes and inlines none. One
   * method for a whole line would take long to compile, and be no quicker.
   */
  static boolean passTo(Relay next) {
    return next.servePush();
  }

  /** As {@link #servePush}, for a caller that is no relay. The island must be quiet. */
  final boolean enter(Island island) {
    island.relayDepth += depth;
    try {
      return servePush();
    } finally {
      island.relayDepth -= depth;
    }
  }
}
