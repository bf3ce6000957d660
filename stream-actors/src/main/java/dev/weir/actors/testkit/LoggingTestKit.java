package dev.weir.actors.testkit;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.internal.ActorLog;
import dev.weir.actors.internal.Check;
import dev.weir.testkit.ProbeQueue;
import java.lang.System.Logger.Level;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Expects lines in an actor system's {@linkplain ActorSystem#log log}, whatever the logger's level
 * and backend. Each {@code with} method but the count adds a condition. Immutable.
 */
public final class LoggingTestKit {
  private final Predicate<LoggingEvent> test;
  private final String description;
  private final int occurrences;

  private LoggingTestKit(Predicate<LoggingEvent> test, String description, int occurrences) {
    this.test = test;
    this.description = description;
    this.occurrences = occurrences;
  }

  /** One line of any kind. */
  public static LoggingTestKit empty() {
    return new LoggingTestKit(event -> true, "", 1);
  }

  /** Expects a line, at any level, whose message contains {@code text}. */
  public static LoggingTestKit messageContains(String text) {
    return empty().withMessageContains(text);
  }

  /** One line at {@code TRACE} that contains the text. */
  public static LoggingTestKit trace(String text) {
    return messageContains(text).withLogLevel(Level.TRACE);
  }

  /** One line at {@code DEBUG} that contains the text. */
  public static LoggingTestKit debug(String text) {
    return messageContains(text).withLogLevel(Level.DEBUG);
  }

  /** One line at {@code INFO} that contains the text. */
  public static LoggingTestKit info(String text) {
    return messageContains(text).withLogLevel(Level.INFO);
  }

  /** One line at {@code WARNING} that contains the text. */
  public static LoggingTestKit warn(String text) {
    return messageContains(text).withLogLevel(Level.WARNING);
  }

  /** One line at {@code ERROR} that contains the text. */
  public static LoggingTestKit error(String text) {
    return messageContains(text).withLogLevel(Level.ERROR);
  }

  /** One line at {@code ERROR} with such a failure, as when an actor throws it. */
  public static LoggingTestKit error(Class<? extends Throwable> cause) {
    return empty().withLogLevel(Level.ERROR).withCause(cause);
  }

  /** How many lines must match; 0 for none. */
  public LoggingTestKit withOccurrences(int count) {
    return new LoggingTestKit(test, description, Check.atLeast(0, count, "count"));
  }

  /** The line must have exactly this level. */
  public LoggingTestKit withLogLevel(Level level) {
    return and("at " + Check.notNull(level, "level"), event -> event.level() == level);
  }

  /** The line's message must contain {@code text}. */
  public LoggingTestKit withMessageContains(String text) {
    return and(
        "containing '" + Check.notNull(text, "text") + "'",
        event -> event.message().contains(text));
  }

  /** The expression must be found somewhere in the line. */
  public LoggingTestKit withMessageRegex(String regex) {
    Pattern pattern = Pattern.compile(Check.notNull(regex, "regex"));
    return and("matching '" + regex + "'", event -> pattern.matcher(event.message()).find());
  }

  /** The line must carry a throwable of this class, or of a subclass. */
  public LoggingTestKit withCause(Class<? extends Throwable> cause) {
    return and(
        "with a " + Check.notNull(cause, "cause").getName(),
        event -> event.throwable().filter(cause::isInstance).isPresent());
  }

  /** The line must pass this test. */
  public LoggingTestKit withCustom(Predicate<? super LoggingEvent> condition) {
    return and("passing a test", Check.notNull(condition, "condition"));
  }

  private LoggingTestKit and(String words, Predicate<? super LoggingEvent> condition) {
    return new LoggingTestKit(test.and(condition), description + " " + words, occurrences);
  }

  /**
   * Runs {@code code}, waits for the lines as a {@link TestProbe} does for messages, and then 100
   * ms for one too many. Returns the code's result, or throws an {@link AssertionError}.
   */
  public <T extends @Nullable Object> T expect(ActorSystem<?> system, Supplier<T> code) {
    Check.notNull(code, "code");
    ActorLog log = (ActorLog) Check.notNull(system, "system").log();
    ProbeQueue<LoggingEvent> matches = new ProbeQueue<>();
    ActorLog.Listener listener =
        (level, message, cause) -> {
          LoggingEvent event = new LoggingEvent(level, message, Optional.ofNullable(cause));
          if (test.test(event)) {
            matches.add(event);
          }
        };
    log.listeners.add(listener);
    try {
      T result = code.get();
      String expected = "Expected " + occurrences + " log line(s)" + description + ", but ";
      for (int seen = 0; seen < occurrences; seen++) {
        if (matches.poll(TestProbe.PATIENCE, system.scheduler()) == null) {
          throw new AssertionError(expected + seen + " came within " + TestProbe.PATIENCE);
        }
      }
      LoggingEvent surplus = matches.poll(TestProbe.PAUSE, system.scheduler());
      if (surplus != null) {
        throw new AssertionError(expected + "there was one more: " + surplus.message());
      }
      return result;
    } finally {
      log.listeners.remove(listener);
    }
  }
}
