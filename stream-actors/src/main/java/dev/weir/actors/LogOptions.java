package dev.weir.actors;

import dev.weir.actors.internal.Check;
import java.lang.System.Logger.Level;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How {@link Behaviors#logMessages} writes. Immutable. */
public final class LogOptions {
  private final boolean enabled;
  private final Level level;
  private final System.@Nullable Logger logger;

  private LogOptions(boolean enabled, Level level, System.@Nullable Logger logger) {
    this.enabled = enabled;
    this.level = level;
    this.logger = logger;
  }

  /** To the actor's log, at {@code DEBUG}. */
  public static LogOptions create() {
    return new LogOptions(true, Level.DEBUG, null);
  }

  public LogOptions withEnabled(boolean enabled) {
    return new LogOptions(enabled, level, logger);
  }

  public LogOptions withLevel(Level level) {
    return new LogOptions(enabled, Check.notNull(level, "level"), logger);
  }

  public LogOptions withLogger(System.Logger logger) {
    return new LogOptions(enabled, level, Check.notNull(logger, "logger"));
  }

  public boolean enabled() {
    return enabled;
  }

  public Level level() {
    return level;
  }

  public Optional<System.Logger> getLogger() {
    return Optional.ofNullable(logger);
  }

  /** Loggers count by their names, since each look-up may give a new object. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LogOptions that
        && enabled == that.enabled
        && level == that.level
        && loggerName().equals(that.loggerName());
  }

  @Override
  public int hashCode() {
    return Objects.hash(enabled, level, loggerName());
  }

  private Optional<String> loggerName() {
    return getLogger().map(System.Logger::getName);
  }
}
