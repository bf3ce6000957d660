package dev.weir.examples.demo;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.stream.Flow;
import java.io.IOException;
import java.util.Optional;

/** Fails the lines of one file if there are some, and none of them is a request. */
final class FormatCheck {
  static final String WANTED =
      "no line is in the Common or Combined Log Format, as in"
          + " '192.0.2.1 - - [01/Jan/2025:12:00:00 +0000] \"GET / HTTP/1.1\" 200 512';"
          + " a log may be plain text or, unless it is followed, gzipped";

  private boolean seenARequest;
  private long otherLines;

  private FormatCheck() {}

  /** Judges at the end of the file, or after {@code patience} lines. */
  static Flow<String, String, NotUsed> flow(long patience) {
    return Flow.<String>create()
        .<FormatCheck, String>statefulMap(
            FormatCheck::new,
            (check, line) -> Pair.create(check.see(line).refuseAfter(patience), line),
            check -> {
              check.refuseAfter(1);
              return Optional.empty();
            });
  }

  private FormatCheck see(String line) {
    if (!seenARequest && !line.isBlank()) {
      seenARequest = Request.parse(line).isPresent();
      otherLines++;
    }
    return this;
  }

  private FormatCheck refuseAfter(long lines) throws IOException {
    if (!seenARequest && otherLines >= lines) {
      throw new IOException(WANTED);
    }
    return this;
  }
}
