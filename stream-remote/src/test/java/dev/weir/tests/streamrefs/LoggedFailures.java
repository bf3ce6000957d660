package dev.weir.tests.streamrefs;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Keeps Weir's log from the console, and gathers the failures in it. */
final class LoggedFailures extends Handler implements AutoCloseable {
  final List<Throwable> failures = new CopyOnWriteArrayList<>();
  private final Logger logger = Logger.getLogger("dev.weir");

  LoggedFailures() {
    logger.setUseParentHandlers(false);
    logger.addHandler(this);
  }

  @Override
  public void publish(LogRecord line) {
    if (line.getThrown() != null) {
      failures.add(line.getThrown());
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {
    logger.removeHandler(this);
    logger.setUseParentHandlers(true);
  }
}
