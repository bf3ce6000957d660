package dev.weir.tests.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weir.ByteString;
import dev.weir.FramingException;
import dev.weir.io.Framing;
import dev.weir.io.FramingTruncation;
import dev.weir.tests.fuzz.Input.Expected;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Compares {@link Framing#delimiter} with {@link String#split}. */
public final class DelimiterFuzzer {
  private DelimiterFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    Input input = new Input(bytes);
    int limit = input.limit();
    boolean allow = input.flag();
    byte[] delimiter = new byte[1 + input.choose(6)];
    for (int i = 0; i < delimiter.length; i++) {
      delimiter[i] = (byte) input.choose(256);
    }
    byte[] data = input.data();
    input.check(
        data,
        Framing.delimiter(
                ByteString.fromArray(delimiter),
                limit,
                allow ? FramingTruncation.ALLOW : FramingTruncation.DISALLOW)
            .map(frame -> frame.decodeString(ISO_8859_1)),
        FramingException.class,
        expect(new String(data, ISO_8859_1), new String(delimiter, ISO_8859_1), limit, allow));
  }

  private static Expected<String> expect(String data, String delimiter, int limit, boolean allow) {
    String[] frames = Pattern.compile(delimiter, Pattern.LITERAL).split(data, -1);
    List<String> emitted = new ArrayList<>();
    for (int i = 0; i < frames.length; i++) {
      boolean last = i == frames.length - 1;
      if (frames[i].length() > limit) {
        return new Expected<>(emitted, "No delimiter came within maximumFrameLength.*");
      }
      if (last && frames[i].isEmpty()) {
        break;
      }
      if (last && !allow) {
        return new Expected<>(emitted, ".*truncated frame: " + frames[i].length() + " bytes.*");
      }
      emitted.add(frames[i]);
    }
    return new Expected<>(emitted, null);
  }
}
