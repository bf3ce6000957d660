package dev.weir.internal.util;

import java.lang.System.Logger.Level;

/** Weir's own log. The logger is looked up on first use, so a healthy program never loads one. */
public final class Log {
  private Log() {}

  public static void error(String message, Throwable cause) {
    System.getLogger("dev.weir").log(Level.ERROR, message, cause);
  }

  public static void warning(String message) {
    System.getLogger("dev.weir").log(Level.WARNING, message);
  }

  public static void at(Level level, String message) {
    System.getLogger("dev.weir").log(level, message);
  }

  public static void debug(String message, Throwable cause) {
    System.getLogger("dev.weir").log(Level.DEBUG, message, cause);
  }
}
