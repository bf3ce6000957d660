package dev.weir.kafka;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a partition's next owner begins: at the record at {@code offset}, of whose envelopes the
 * first {@code written} are in committed transactions. A sink cannot know that it has seen a
 * record's last envelope until a later record's comes, and a transaction cannot wait for that.
 *
 * <p>It is stored as the metadata of the committed offset, so the format stays for good.
 */
record ResumePoint(long offset, long written) {
  private static final Pattern FORMAT = Pattern.compile("weir:1:(\\d{1,18}):(\\d{1,18})");

  /** Null for an offset that another client or a tool has committed. */
  static @Nullable ResumePoint parse(String metadata) {
    Matcher parts = FORMAT.matcher(metadata);
    return parts.matches()
        ? new ResumePoint(Long.parseLong(parts.group(1)), Long.parseLong(parts.group(2)))
        : null;
  }

  String toMetadata() {
    return "weir:1:" + offset + ":" + written;
  }
}
