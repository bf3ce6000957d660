package dev.weir.csv;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.ByteString;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives the input in UTF-8, a piece at a time and without its byte-order mark. What is malformed in
 * another charset becomes a byte that is malformed in UTF-8, so the row that holds it is found.
 */
final class Utf8Input {
  private static final int PIECE_BYTES = 32 * 1024;
  private static final ByteString MALFORMED = ByteString.fromInts(0xff);

  /** The mark of UTF-32LE begins with that of UTF-16LE, and so comes first. */
  private static final List<Charset> MARKED =
      List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

  private final @Nullable Charset named;
  private ByteString pending = ByteString.emptyByteString();
  private @Nullable Charset charset;
  private @Nullable CharsetDecoder decoder;

  Utf8Input(@Nullable Charset named) {
    this.named = named;
  }

  void feed(ByteString bytes) {
    pending = pending.concat(bytes);
  }

  ByteString unused() {
    return pending;
  }

  Charset charset() {
    return charset == null ? UTF_8 : charset;
  }

  /** The next piece, which is empty if that takes more bytes. */
  ByteString poll(boolean last) {
    if (charset == null && !decideCharset(last)) {
      return ByteString.emptyByteString();
    }
    ByteString piece = pending.take(PIECE_BYTES);
    if (decoder == null || piece.isEmpty()) {
      pending = pending.drop(PIECE_BYTES);
      return piece;
    }
    ByteBuffer bytes = piece.toByteBuffer();
    CharBuffer text = CharBuffer.allocate((int) (piece.size() * decoder.maxCharsPerByte()) + 2);
    boolean end = last && piece.size() == pending.size();
    CoderResult result = decoder.decode(bytes, text, end);
    if (end && result.isUnderflow()) {
      decoder.flush(text);
    }
    pending = pending.drop(bytes.position() + (result.isError() ? result.length() : 0));
    ByteString decoded = ByteString.fromString(text.flip().toString());
    if (result.isError()) {
      return decoded.concat(MALFORMED);
    }
    // A piece may hold nothing but a decoder's escape sequences.
    return decoded.isEmpty() && bytes.position() > 0 ? poll(last) : decoded;
  }

  private boolean decideCharset(boolean last) {
    for (Charset candidate : MARKED) {
      ByteString mark = ByteString.fromString("\uFEFF", candidate);
      if (pending.startsWith(mark)) {
        pending = pending.drop(mark.size());
        return use(candidate);
      }
      if (mark.startsWith(pending) && !last) {
        return false;
      }
    }
    if (named != null) {
      return use(named);
    }
    if (pending.size() < 2) {
      return last && use(UTF_8);
    }
    // No text begins with NUL, but in UTF-16 that is one half of each Latin letter.
    return use(pending.apply(1) == 0 ? UTF_16LE : pending.apply(0) == 0 ? UTF_16BE : UTF_8);
  }

  private boolean use(Charset found) {
    charset = found;
    decoder = found.equals(UTF_8) ? null : found.newDecoder();
    return true;
  }
}
