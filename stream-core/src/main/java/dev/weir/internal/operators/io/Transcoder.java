package dev.weir.internal.operators.io;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.MalformedInputException;
import java.nio.charset.StandardCharsets;

/** Turns text in any charset into UTF-8, where a line feed can be found without decoding. */
final class Transcoder {
  private static final int CHARS_AT_ONCE = 8192;

  final ByteWindow input = new ByteWindow();
  private final CharBuffer chars = CharBuffer.allocate(CHARS_AT_ONCE);
  private final CharsetDecoder decoder;
  private final boolean replace;
  private boolean flushed;

  Transcoder(Charset charset, boolean replace) {
    this.replace = replace;
    CodingErrorAction action = replace ? CodingErrorAction.REPLACE : CodingErrorAction.REPORT;
    decoder = charset.newDecoder().onMalformedInput(action).onUnmappableCharacter(action);
  }

  /** The next piece; empty if that takes more input. Throws once all before a fault is out. */
  byte[] poll(boolean last) throws CharacterCodingException {
    CoderResult result = flushed ? CoderResult.UNDERFLOW : decode(last);
    int count = wholeCharacters();
    if (count == 0 && result.isError()) {
      result.throwException();
    }
    byte[] utf8 = new String(chars.array(), 0, count).getBytes(StandardCharsets.UTF_8);
    chars.flip().position(count).compact();
    return utf8;
  }

  private CoderResult decode(boolean last) {
    ByteBuffer bytes = ByteBuffer.wrap(input.array, input.start, input.size());
    CoderResult result = decoder.decode(bytes, chars, last);
    input.start = bytes.position();
    if (last && result.isUnderflow() && chars.position() < CHARS_AT_ONCE / 2) {
      decoder.flush(chars);
      flushed = true;
    }
    return result;
  }

  /**
   * How many of the chars can go out. Half a character has no UTF-8: it waits for its other half,
   * or else it is malformed, though the decoders of UTF-32 and CESU-8 let it through.
   */
  private int wholeCharacters() throws MalformedInputException {
    char[] array = chars.array();
    int end = chars.position();
    for (int i = 0; i < end; i++) {
      if (!Character.isSurrogate(array[i])) {
        continue;
      }
      if (i + 1 < end && Character.isSurrogatePair(array[i], array[i + 1])) {
        i++;
      } else if (i + 1 == end && !flushed && Character.isHighSurrogate(array[i])) {
        return i;
      } else if (replace) {
        array[i] = decoder.replacement().charAt(0);
      } else if (i > 0) {
        return i;
      } else {
        throw new MalformedInputException(1);
      }
    }
    return end;
  }
}
