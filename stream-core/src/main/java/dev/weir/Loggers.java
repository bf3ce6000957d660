package dev.weir;

import java.util.ResourceBundle;
import java.util.logging.LogRecord;
import org.jspecify.annotations.Nullable;

/** Loggers for Weir's modules, and for libraries that build on it. */
public final class Loggers {
  private Loggers() {}

  /**
   * As {@link System#getLogger}, but its lines show {@code name} with every backend. The JDK's own
   * would show the class that made the call instead.
   */
  public static System.Logger named(String name) {
    System.Logger logger = System.getLogger(name);
    return "java.logging".equals(logger.getClass().getModule().getName())
        ? new WithoutCaller(name)
        : logger;
  }

  private static final class WithoutCaller implements System.Logger {
    private final java.util.logging.Logger backend;

    WithoutCaller(String name) {
      backend = java.util.logging.Logger.getLogger(name);
    }

    @Override
    public String getName() {
      return backend.getName();
    }

    @Override
    public boolean isLoggable(Level level) {
      return backend.isLoggable(inBackend(level));
    }

    @Override
    public void log(
        Level level, @Nullable ResourceBundle bundle, String message, @Nullable Throwable thrown) {
      LogRecord record = record(level, bundle, message);
      record.setThrown(thrown);
      backend.log(record);
    }

    @Override
    public void log(
        Level level, @Nullable ResourceBundle bundle, String format, Object @Nullable ... values) {
      LogRecord record = record(level, bundle, format);
      record.setParameters(values);
      backend.log(record);
    }

    private LogRecord record(Level level, @Nullable ResourceBundle bundle, String message) {
      LogRecord record = new LogRecord(inBackend(level), message);
      record.setLoggerName(getName());
      record.setResourceBundle(bundle);
      record.setSourceClassName(null); // Keeps it from looking at the stack.
      return record;
    }

    private static java.util.logging.Level inBackend(Level level) {
      return switch (level) {
        case ALL -> java.util.logging.Level.ALL;
        case TRACE -> java.util.logging.Level.FINER;
        case DEBUG -> java.util.logging.Level.FINE;
        case INFO -> java.util.logging.Level.INFO;
        case WARNING -> java.util.logging.Level.WARNING;
        case ERROR -> java.util.logging.Level.SEVERE;
        case OFF -> java.util.logging.Level.OFF;
      };
    }
  }
}
