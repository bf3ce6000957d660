package dev.weir.remote.internal;

import java.lang.System.Logger.Level;
import java.util.HashSet;
import java.util.Set;

/** Warns of each trouble once, so that a flood of bad messages is no flood of lines. */
final class Log {
  private static final int REMEMBERED = 1000;
  private static final int LONGEST = 300;

  private final System.Logger logger;
  private final Set<String> said = new HashSet<>();
  private long unremembered;

  Log(System.Logger logger) {
    this.logger = logger;
  }

  /** Any thread may call. */
  void warnOnce(String text) {
    String line = tame(text);
    if (isNews(line)) {
      logger.log(Level.WARNING, line);
    }
  }

  private synchronized boolean isNews(String line) {
    return said.size() < REMEMBERED
        ? said.add(line)
        : !said.contains(line) && unremembered++ % REMEMBERED == 0;
  }

  /** Text from the wire, cut short and kept to one line. */
  static String tame(String text) {
    String cut = text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
    return cut.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
  }
}
