package dev.weir.internal.operators.io;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/** Turns text in any charset into UTF-8, where a line feed can be found without decoding. */
final class Transcoder {
  private static final int CHARS_AT_ONCE = 8192;

  final ByteWindow input = new ByteWindow();
  private final CharBuffer chars = CharBuffer.allocate(CHARS_AT_ONCE);
  private final CharsetDecoder decoder;
  private boolean flushed;

  Transcoder(Charset charset, boolean replace) {
    CodingErrorAction action = replace ? CodingErrorAction.REPLACE : CodingErrorAction.REPORT;
    decoder = charset.newDecoder().onMalformedInput(action).onUnmappableCharacter(action);
  }

  /** The next piece; empty if that takes more input. Throws once all before a fault is out. */
  byte[] poll(boolean last) throws CharacterCodingException {
    if (flushed) {
      return ByteWindow.NO_BYTES;
    }
    ByteBuffer bytes = ByteBuffer.wrap(input.array, input.start, input.size());
    CoderResult result = decoder.decode(bytes, chars, last);
    input.start = bytes.position();
    if (last && result.isUnderflow() && chars.position() < CHARS_AT_ONCE / 2) {
      decoder.flush(chars);
      flushed = true;
    }
    int count = chars.position();
    if (!flushed && count > 0 && Character.isHighSurrogate(chars.get(count - 1))) {
      count--; // Half a character has no UTF-8.
    }
    if (count == 0 && result.isError()) {
      result.throwException();
    }
    byte[] utf8 = new String(chars.array(), 0, count).getBytes(StandardCharsets.UTF_8);
    chars.flip().position(count).compact();
    return utf8;
  }
}
