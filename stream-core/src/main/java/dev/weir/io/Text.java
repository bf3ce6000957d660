package dev.weir.io;

import dev.weir.ByteString;
import dev.weir.FramingException;
import dev.weir.NotUsed;
import dev.weir.internal.operators.io.LineParser;
import dev.weir.internal.util.Arguments;
import dev.weir.stream.Flow;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Turns bytes into text. */
public final class Text {
  static final int DEFAULT_MAX_LINE_BYTES = 1024 * 1024;

  /** What becomes of bytes that are not valid in the charset. */
  public enum Malformed {
    /** The stream fails with a {@link FramingException} that names the line. */
    FAIL,
    /** They are read as U+FFFD. */
    REPLACE
  }

  private Text() {}

  /** As {@link #lines(Charset)}, in UTF-8. */
  public static Flow<ByteString, String, NotUsed> lines() {
    return lines(StandardCharsets.UTF_8);
  }

  /** As {@link #lines(Charset, Malformed)}, failing on malformed bytes. */
  public static Flow<ByteString, String, NotUsed> lines(Charset charset) {
    return lines(charset, Malformed.FAIL);
  }

  /** As {@link #lines(Charset, Malformed, int)}, for lines of up to 1 MiB. */
  public static Flow<ByteString, String, NotUsed> lines(Charset charset, Malformed malformed) {
    return lines(charset, malformed, DEFAULT_MAX_LINE_BYTES);
  }

  /**
   * Cuts text into lines, without their endings. A line ends with LF, with CRLF or with the stream;
   * any other CR is part of it. A byte-order mark of UTF-8, UTF-16 or UTF-32 at the start is left
   * out, and overrides {@code charset}. It does not matter how the bytes are cut into chunks,
   * except to {@code x-JISAutoDetect}, which guesses the encoding from one of them.
   *
   * <p><b>Emits</b> when a line has ended. <b>Backpressures</b> until the lines of a chunk are out.
   * <b>Completes</b> after upstream and the last line. <b>Cancels</b> with downstream. Holds one
   * chunk and one line, and <b>discards</b> what is left of them as one {@code ByteString}.
   * <b>Supervision</b> does not apply.
   *
   * @param maxLineBytes as soon as a line is longer, the stream fails with a {@link
   *     FramingException} that names it. Except in Latin-1 and ASCII, a line is measured in UTF-8.
   */
  public static Flow<ByteString, String, NotUsed> lines(
      Charset charset, Malformed malformed, int maxLineBytes) {
    Arguments.notNull(charset, "charset");
    boolean replace = Arguments.notNull(malformed, "malformed") == Malformed.REPLACE;
    Arguments.positive(maxLineBytes, "maxLineBytes");
    return Parsing.flow("lines", () -> new LineParser(charset, replace, maxLineBytes));
  }
}
