package dev.weir.internal.operators.monitor;

import dev.weir.function.Function;
import dev.weir.graph.LogLevels;
import dev.weir.internal.step.Step;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import org.jspecify.annotations.Nullable;

/** Writes each element, and how the stream ends, to a logger. */
public final class LogSignals<T> extends Step<T, T> {
  private final String name;
  private final Function<? super T, ?> extract;
  private final Logger logger;
  private LogLevels levels = LogLevels.DEFAULT;
  private boolean failed;

  public LogSignals(String name, Function<? super T, ?> extract, Logger logger) {
    this.name = name;
    this.extract = extract;
    this.logger = logger;
  }

  @Override
  protected void onStart() {
    levels = attributes().getAttribute(LogLevels.class, LogLevels.DEFAULT);
  }

  @Override
  public boolean accept(T element) {
    try {
      if (isOn(levels.onElement())) {
        logger.log(levels.onElement(), line("element: " + extract.apply(element)));
      }
    } catch (Throwable failure) {
      failed = !supervise(failure, element);
      return !failed;
    }
    return next.accept(element);
  }

  @Override
  protected void onUpstreamFailure(Throwable cause) {
    failed = true;
    fail(cause);
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    Level level = failed ? levels.onFailure() : levels.onFinish();
    if (!isOn(level)) {
      return;
    }
    if (failed) {
      logger.log(level, line("failed"), cause);
    } else {
      logger.log(level, line(cause == null ? "completed" : "cancelled: " + cause));
    }
  }

  /** A logger takes {@code OFF} for the highest level, which is always written. */
  private boolean isOn(Level level) {
    return level != Level.OFF && logger.isLoggable(level);
  }

  private String line(String event) {
    return "[" + name + "] " + event;
  }
}
