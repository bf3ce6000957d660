package dev.weir.io;

import dev.weir.internal.operators.io.FollowFile.Options;
import dev.weir.internal.util.Arguments;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;

/** How {@link FileIO#followLines} follows a file. Immutable. */
public final class FollowSettings {
  final Options options;

  private FollowSettings(
      boolean fromEnd,
      Duration pollInterval,
      Duration rotationWait,
      Charset charset,
      boolean replace,
      int maxLineBytes) {
    options = new Options(fromEnd, pollInterval, rotationWait, charset, replace, maxLineBytes);
  }

  /** The defaults. */
  public static FollowSettings create() {
    return new FollowSettings(
        false,
        Duration.ofMillis(250),
        Duration.ofSeconds(5),
        StandardCharsets.UTF_8,
        false,
        Text.DEFAULT_MAX_LINE_BYTES);
  }

  /**
   * Whether to leave out the lines that the file already has. By default they are read. This does
   * not work in UTF-16 or UTF-32.
   */
  public FollowSettings withStartAtEnd(boolean atEnd) {
    Options old = options;
    return new FollowSettings(
        atEnd,
        old.pollInterval(),
        old.rotationWait(),
        old.charset(),
        old.replace(),
        old.maxLineBytes());
  }

  /** How often to look for new bytes and for a new file. By default every 250 ms. */
  public FollowSettings withPollInterval(Duration interval) {
    Arguments.positive(interval, "interval");
    Options old = options;
    return new FollowSettings(
        old.fromEnd(),
        interval,
        old.rotationWait(),
        old.charset(),
        old.replace(),
        old.maxLineBytes());
  }

  /**
   * How long a renamed file must stay silent, once the new one has bytes, before it is closed. Some
   * of its writers may switch later than others. By default 5 seconds.
   */
  public FollowSettings withRotationWait(Duration wait) {
    Arguments.positive(wait, "wait");
    Options old = options;
    return new FollowSettings(
        old.fromEnd(), old.pollInterval(), wait, old.charset(), old.replace(), old.maxLineBytes());
  }

  /** By default UTF-8, failing on malformed bytes. Each file's byte-order mark overrides it. */
  public FollowSettings withCharset(Charset charset, Text.Malformed malformed) {
    Arguments.notNull(charset, "charset");
    boolean replace = Arguments.notNull(malformed, "malformed") == Text.Malformed.REPLACE;
    Options old = options;
    return new FollowSettings(
        old.fromEnd(),
        old.pollInterval(),
        old.rotationWait(),
        charset,
        replace,
        old.maxLineBytes());
  }

  /** A longer line fails the stream. By default 1 MiB. */
  public FollowSettings withMaxLineBytes(int maxLineBytes) {
    Arguments.positive(maxLineBytes, "maxLineBytes");
    Options old = options;
    return new FollowSettings(
        old.fromEnd(),
        old.pollInterval(),
        old.rotationWait(),
        old.charset(),
        old.replace(),
        maxLineBytes);
  }
}
