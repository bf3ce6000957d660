package dev.weir.internal.util;

import dev.weir.Loggers;
import java.lang.System.Logger.Level;
import org.jspecify.annotations.Nullable;

/**
 * Weir's own log. The logger is looked up on first use, so a healthy program never loads one. No
 * method throws: those who call are cleaning up, and have to go on.
 */
public final class Log {
  private Log() {}

  public static void error(String message, Throwable cause) {
    write(Level.ERROR, message, cause);
  }

  public static void warning(String message) {
    write(Level.WARNING, message, null);
  }

  public static void warning(String message, Throwable cause) {
    write(Level.WARNING, message, cause);
  }

  public static void at(Level level, String message) {
    write(level, message, null);
  }

  public static void debug(String message, Throwable cause) {
    write(Level.DEBUG, message, cause);
  }

  private static void write(Level level, String message, @Nullable Throwable cause) {
    try {
      Loggers.named("dev.weir").log(level, message, cause);
    } catch (Throwable broken) {
      // There is nowhere left to tell of it.
    }
  }
}
