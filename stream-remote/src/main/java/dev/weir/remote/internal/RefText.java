package dev.weir.remote.internal;

import dev.weir.runtime.ActorPath;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A ref as text: its path, then after a # its incarnation, id and node in hexadecimal. */
public final class RefText {
  private static final Pattern FORM =
      Pattern.compile(
          "([^/]*://[^/]*)/(.*)#(\\p{XDigit}{1,16})-(\\p{XDigit}{1,16})-(\\p{XDigit}{1,16})",
          Pattern.DOTALL);

  private RefText() {}

  public static String format(RefAddress ref) {
    return "%s#%x-%x-%x".formatted(ref.path(), ref.incarnation(), ref.id(), ref.node());
  }

  public static RefAddress parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "'" + Log.tame(text) + "' is not a ref as Node.toText writes it");
    }
    String names = parts.group(2);
    return new RefAddress(
        Long.parseUnsignedLong(parts.group(5), 16),
        new ActorPath(parts.group(1), names.isEmpty() ? List.of() : List.of(names.split("/", -1))),
        Long.parseUnsignedLong(parts.group(3), 16),
        Long.parseUnsignedLong(parts.group(4), 16));
  }
}
