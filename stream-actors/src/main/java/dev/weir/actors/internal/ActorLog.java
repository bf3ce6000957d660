package dev.weir.actors.internal;

import dev.weir.Loggers;
import java.lang.System.Logger.Level;
import java.text.MessageFormat;
import java.util.List;
import java.util.ResourceBundle;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * One system's log: the logger {@code dev.weir.actors}, and the tests that listen in. That logger
 * is looked up on first use, so a healthy program never loads one. Any thread may call.
 */
public final class ActorLog implements System.Logger {
  /** Hears every line, whatever the logger's level. */
  public interface Listener {
    void onLine(Level level, String message, @Nullable Throwable cause);
  }

  public final List<Listener> listeners = new CopyOnWriteArrayList<>();

  public void error(String message, Throwable cause) {
    log(Level.ERROR, message, cause);
  }

  @Override
  public String getName() {
    return "dev.weir.actors";
  }

  @Override
  public boolean isLoggable(Level level) {
    return !listeners.isEmpty() || Loggers.named(getName()).isLoggable(level);
  }

  @Override
  public void log(
      Level level,
      @Nullable ResourceBundle bundle,
      @Nullable String message,
      @Nullable Throwable cause) {
    Loggers.named(getName()).log(level, bundle, message, cause);
    tellListeners(level, String.valueOf(message), cause);
  }

  @Override
  public void log(
      Level level,
      @Nullable ResourceBundle bundle,
      @Nullable String format,
      Object @Nullable ... arguments) {
    Loggers.named(getName()).log(level, bundle, format, arguments);
    if (!listeners.isEmpty()) {
      tellListeners(level, filledIn(String.valueOf(format), arguments), null);
    }
  }

  private void tellListeners(Level level, String message, @Nullable Throwable cause) {
    if (level != Level.OFF) {
      listeners.forEach(listener -> listener.onLine(level, message, cause));
    }
  }

  private static String filledIn(String format, Object @Nullable [] arguments) {
    try {
      return arguments == null || arguments.length == 0
          ? format
          : MessageFormat.format(format, arguments);
    } catch (IllegalArgumentException malformed) {
      return format; // As the JDK's own logger shows it.
    }
  }
}
