package dev.weir.examples.demo;

import dev.weir.NotUsed;
import dev.weir.stream.Flow;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;

/** All that the demo prints. */
final class Terminal {
  /** Whether stderr is a terminal. Java cannot tell, so the script says. */
  private static final boolean SHOWS_PROGRESS = Boolean.getBoolean("demo.progress");

  private static final int LINES_PER_UPDATE = 50_000;

  /** Characters from a log, or a file's name, that could command a terminal or reorder its text. */
  private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

  private Terminal() {}

  /** Passes elements on, and shows how many there have been. */
  static <T> Flow<T, T, NotUsed> progress() {
    if (!SHOWS_PROGRESS) {
      return Flow.create();
    }
    AtomicLong lines = new AtomicLong();
    return Flow.fromFunction(
        element -> {
          if (lines.incrementAndGet() % LINES_PER_UPDATE == 0) {
            System.err.printf("\r%,d lines", lines.get());
          }
          return element;
        });
  }

  static void print(List<String> lines) {
    eraseProgress();
    lines.forEach(line -> System.out.println(harmless(line)));
  }

  static void note(String message) {
    eraseProgress();
    System.err.println("demo: " + harmless(message));
  }

  static void exit(int status, String message) {
    note(message);
    System.exit(status);
  }

  private static void eraseProgress() {
    if (SHOWS_PROGRESS) {
      System.err.print("\r" + " ".repeat(30) + "\r");
    }
  }

  private static String harmless(String text) {
    return CONTROLS
        .matcher(text)
        .replaceAll(control -> "<U+%04X>".formatted(control.group().codePointAt(0)));
  }
}
