package dev.weir.examples.soak;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.ConsoleHandler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Keeps planned failures out of Weir's log, and counts the warnings and errors that are left. */
final class UnplannedLog extends ConsoleHandler {
  private static final Logger WEIR = Logger.getLogger("dev.weir");
  private static final int SHOWN = 10;

  private final AtomicLong count = new AtomicLong();

  static UnplannedLog install() {
    UnplannedLog log = new UnplannedLog();
    WEIR.setUseParentHandlers(false);
    WEIR.addHandler(log);
    return log;
  }

  void uninstall() {
    WEIR.removeHandler(this);
    WEIR.setUseParentHandlers(true);
  }

  @Override
  public synchronized void publish(LogRecord entry) {
    if (entry.getLevel().intValue() >= Level.WARNING.intValue()
        && !PlannedFailure.isBehind(entry.getThrown())
        && count.incrementAndGet() <= SHOWN) {
      super.publish(entry);
    }
  }

  List<String> faults() {
    return count.get() == 0 ? List.of() : List.of(count + " warnings or errors were logged");
  }
}
