package dev.weir.internal.engine;

/**
 * Serves the pushes to one inlet by a direct call, where the interpreter would queue an event. All
 * state stays in the ports, so a relay can hand a signal back to the queue at any moment, and does
 * as soon as any other event waits: every ending, and all that is not plain traffic, goes that way.
 */
abstract class Relay extends Copyable {
  /**
   * Serves the push that is on its way to the inlet.
   *
   * @return true if the inlet has been pulled again; the caller must then serve or queue that pull
   */
  abstract boolean servePush();

  /** Called once, when the line is complete. See {@link Port#ticket}. */
  void capturePorts() {}
}
