package dev.weir.tests.remote;

import java.util.logging.Level;
import java.util.logging.Logger;

/** Keeps thousands of expected lines off the console. A system's own listeners still hear them. */
final class Silence implements AutoCloseable {
  private final Logger logger = Logger.getLogger("dev.weir.actors");
  private final Level before = logger.getLevel();

  Silence() {
    logger.setLevel(Level.OFF);
  }

  @Override
  public void close() {
    logger.setLevel(before);
  }
}
