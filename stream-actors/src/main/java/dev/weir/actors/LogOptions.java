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

  /** With false, nothing is logged. */
  public LogOptions withEnabled(boolean enabled) {
    return new LogOptions(enabled, level, logger);
  }

  /** Writes each line at this level. */
  public LogOptions withLevel(Level level) {
    return new LogOptions(enabled, Check.notNull(level, "level"), logger);
  }

  /** Writes to this logger, in place of the actor's. */
  public LogOptions withLogger(System.Logger logger) {
    return new LogOptions(enabled, level, Check.notNull(logger, "logger"));
  }

  /** Whether messages are logged. */
  public boolean enabled() {
    return enabled;
  }

  /** The level of each line. */
  public Level level() {
    return level;
  }

  /** The logger, or nothing if it is the actor's own. */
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
