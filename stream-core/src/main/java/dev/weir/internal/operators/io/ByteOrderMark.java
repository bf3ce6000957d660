package dev.weir.internal.operators.io;

import dev.weir.ByteString;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** The bytes with which a text can name its own encoding. A mark precedes those it begins with. */
@SuppressWarnings("ImmutableEnumChecker") // ByteString is immutable.
enum ByteOrderMark {
  UTF_8(0xEF, 0xBB, 0xBF),
  UTF_32BE(0, 0, 0xFE, 0xFF),
  UTF_32LE(0xFF, 0xFE, 0, 0),
  UTF_16BE(0xFE, 0xFF),
  UTF_16LE(0xFF, 0xFE);

  final ByteString bytes;

  ByteOrderMark(int... bytes) {
    this.bytes = ByteString.fromInts(bytes);
  }

  Charset charset() {
    return Charset.forName(name().replace('_', '-'));
  }

  /** Whether further bytes could change what {@link #of} says. */
  static boolean isUndecided(ByteString head) {
    for (ByteOrderMark mark : values()) {
      if (head.size() < mark.bytes.size() && mark.bytes.startsWith(head)) {
        return true;
      }
    }
    return false;
  }

  static @Nullable ByteOrderMark of(ByteString head) {
    for (ByteOrderMark mark : values()) {
      if (head.startsWith(mark.bytes)) {
        return mark;
      }
    }
    return null;
  }
}
