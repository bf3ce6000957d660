package dev.weir.tests.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.FramingException;
import dev.weir.io.Text;
import dev.weir.tests.fuzz.Input.Expected;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Compares {@link Text#lines} with decoding all of the text at once and splitting that. */
public final class LinesFuzzer {
  private static final List<Charset> WITH_MARKS =
      Stream.of("UTF-8", "UTF-32BE", "UTF-32LE", "UTF-16BE", "UTF-16LE")
          .map(Charset::forName)
          .toList();
  private static final List<Charset> MEASURED_AS_THEY_ARE = List.of(UTF_8, US_ASCII, ISO_8859_1);

  /** All but the one that guesses from whatever chunk it sees. */
  private static final List<Charset> ALL =
      Charset.availableCharsets().values().stream()
          .filter(charset -> !charset.name().equals("x-JISAutoDetect"))
          .toList();

  private LinesFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    Input input = new Input(bytes);
    List<Charset> charsets =
        List.of(MEASURED_AS_THEY_ARE, WITH_MARKS, ALL, ALL).get(input.choose(4));
    Charset charset = charsets.get(input.choose(charsets.size()));
    boolean replace = input.flag();
    int limit = input.limit();
    byte[] data = input.data(8192);
    if (input.flag() && charset.canEncode()) {
      data = new String(data, UTF_8).getBytes(charset);
    }
    input.check(
        data,
        Text.lines(charset, replace ? Text.Malformed.REPLACE : Text.Malformed.FAIL, limit),
        FramingException.class,
        expect(data, charset, replace, limit));
  }

  private static Expected<String> expect(byte[] data, Charset given, boolean replace, int limit) {
    for (Charset marked : WITH_MARKS) {
      byte[] mark = "\uFEFF".getBytes(marked);
      if (data.length >= mark.length && Arrays.equals(data, 0, mark.length, mark, 0, mark.length)) {
        return split(Arrays.copyOfRange(data, mark.length, data.length), marked, replace, limit);
      }
    }
    return split(data, given, replace, limit);
  }

  private static Expected<String> split(byte[] data, Charset charset, boolean replace, int limit) {
    CodingErrorAction action = replace ? CodingErrorAction.REPLACE : CodingErrorAction.REPORT;
    CharsetDecoder decoder =
        charset.newDecoder().onMalformedInput(action).onUnmappableCharacter(action);
    CharBuffer chars = CharBuffer.allocate(4 * data.length + 8);
    boolean malformed = decoder.decode(ByteBuffer.wrap(data), chars, true).isError();
    if (!malformed) {
      decoder.flush(chars);
    }
    // Some decoders let half a character through.
    StringBuilder text = new StringBuilder();
    for (int point : chars.flip().codePoints().toArray()) {
      boolean half = Character.getType(point) == Character.SURROGATE;
      if (half && !replace) {
        malformed = true;
        break;
      }
      text.appendCodePoint(half ? 0xFFFD : point);
    }
    String[] lines = text.toString().split("\r?\n", -1);
    String[] measured =
        new String(
                MEASURED_AS_THEY_ARE.contains(charset) ? data : text.toString().getBytes(UTF_8),
                ISO_8859_1)
            .split("\r?\n", -1);
    List<String> emitted = new ArrayList<>();
    for (int i = 0; i < lines.length; i++) {
      boolean last = i == lines.length - 1;
      boolean tooLong = measured[i].length() > limit;
      if (tooLong || (last && malformed)) {
        String fault = !tooLong ? "not valid" : last && malformed ? "(not valid|longer)" : "longer";
        return new Expected<>(emitted, "Line " + (i + 1) + " is " + fault + ".*");
      }
      if (!last || !lines[i].isEmpty()) {
        emitted.add(lines[i]);
      }
    }
    return new Expected<>(emitted, null);
  }
}
