package dev.weir.kafka;

import dev.weir.Loggers;
import org.jspecify.annotations.Nullable;

/** This module's log. */
final class Log {
  private static final System.Logger LOGGER = Loggers.named("dev.weir.kafka");

  private Log() {}

  static void info(String message) {
    LOGGER.log(System.Logger.Level.INFO, message);
  }

  static void warn(String message, @Nullable Throwable cause) {
    LOGGER.log(System.Logger.Level.WARNING, message, cause);
  }
}
