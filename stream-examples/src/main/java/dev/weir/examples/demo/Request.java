package dev.weir.examples.demo;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One line of an access log. The path has no query, and is cut short after 200 characters. */
record Request(String path, int status, long bytes) {
  private static final int MAX_PATH_LENGTH = 200;

  /** What a log that was copied from a web page has for some of its spaces. */
  private static final char NO_BREAK_SPACE = '\u00a0';

  // No quantifier gives anything back, so even a hostile line takes linear time.
  private static final Pattern COMMON_LOG_FORMAT =
      Pattern.compile(
          """
          \\s*+ \\S++ \\s++ \\S++ \\s++ [^\\[]++        # host, identity, user
          \\[ [^\\]]++ \\] \\s++                      # [time]
          " ((?: [^"\\\\]++ | \\\\. )*+) " \\s++        # "request", with \\" for a quote
          (\\d{3}) \\s++                             # status
          (\\d{1,18}+ | -) (?! \\w | [.,]\\d )        # bytes
          """,
          Pattern.COMMENTS);

  /** Empty unless the line starts in the Common Log Format. What follows does not matter. */
  static Optional<Request> parse(String line) {
    Matcher fields = COMMON_LOG_FORMAT.matcher(line.replace(NO_BREAK_SPACE, ' '));
    if (!fields.lookingAt()) {
      return Optional.empty();
    }
    String bytes = fields.group(3);
    return Optional.of(
        new Request(
            pathIn(fields.group(1)),
            Integer.parseInt(fields.group(2)),
            bytes.equals("-") ? 0 : Long.parseLong(bytes)));
  }

  /** {@code /a} from {@code GET /a?b=c HTTP/1.1}. */
  private static String pathIn(String request) {
    int start = request.indexOf(' ') + 1;
    int end = start;
    while (end < request.length() && request.charAt(end) != ' ' && request.charAt(end) != '?') {
      end++;
    }
    return end - start > MAX_PATH_LENGTH
        ? request.substring(start, start + MAX_PATH_LENGTH) + "..."
        : request.substring(start, end);
  }
}
