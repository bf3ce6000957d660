package dev.weir.actors;

import java.lang.System.Logger.Level;

/** The logger is looked up on first use, so a healthy program never loads one. */
final class ActorLog {
  private ActorLog() {}

  static System.Logger logger() {
    return System.getLogger("dev.weir.actors");
  }

  static void error(String message, Throwable cause) {
    logger().log(Level.ERROR, message, cause);
  }
}
