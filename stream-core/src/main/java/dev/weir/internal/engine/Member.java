package dev.weir.internal.engine;

import org.jspecify.annotations.Nullable;

/** What an island runs: a stage with a logic, or a chain of fused steps. */
abstract class Member {
  @Nullable Member previousMember;
  @Nullable Member nextMember;

  /** The reasons to keep running. After a handler that leaves none, the member is stopped. */
  int holds;

  /** Its own event has come up: the first starts it. */
  abstract void serve();

  abstract void portClosed(Port port);

  /** A handler threw. */
  abstract void handlerFailed(Throwable failure);

  abstract void stop();

  /** Follows each handler. */
  final void stopIfDone() {
    if (holds == 0) {
      stop();
    }
  }

  /** Stops at once and leaves the island, without a signal to any handler. */
  abstract void abort(Throwable cause);

  /** The name and the place of declaration, for a message. */
  abstract String describe();
}
