package dev.weir.tests.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weir.FramingException;
import dev.weir.io.JsonFraming;
import dev.weir.tests.fuzz.Input.Expected;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Compares {@link JsonFraming} with a reader of whole tokens, which a pattern finds. */
public final class JsonFuzzer {
  /** A string, perhaps cut short, or else any one byte. */
  private static final Pattern TOKEN =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.?+)*+\"?|.", Pattern.DOTALL);

  private static final String MARK = "\u00EF\u00BB\u00BF";

  private JsonFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    Input input = new Input(bytes);
    int maxLength = input.limit();
    int maxDepth = input.limit();
    byte[] data = input.data();
    input.check(
        data,
        JsonFraming.objectScanner(maxLength, maxDepth).map(json -> json.decodeString(ISO_8859_1)),
        FramingException.class,
        expect(new String(data, ISO_8859_1), maxLength, maxDepth));
  }

  private static Expected<String> expect(String data, int maxLength, int maxDepth) {
    List<String> objects = new ArrayList<>();
    Matcher token = TOKEN.matcher(data).region(data.startsWith(MARK) ? 3 : 0, data.length());
    int arrays = 0;
    while (token.find()) {
      int start = token.start();
      String error = null;
      if (token.group().equals("{")) {
        error = readObject(token, maxLength, maxDepth - arrays);
        if (error == null) {
          objects.add(data.substring(start, token.end()));
        }
      } else if (token.group().equals("[")) {
        error = ++arrays > maxDepth ? ".* at byte %d is nested deeper.*" : null;
      } else if (token.group().equals("]") && arrays > 0) {
        arrays--;
      } else if (!", \t\r\n".contains(token.group())) {
        error = "Expected a JSON object at byte %d, .*";
      }
      if (error != null) {
        return new Expected<>(objects, error.formatted(start));
      }
    }
    return new Expected<>(objects, arrays > 0 ? "The stream ended inside a JSON array.*" : null);
  }

  /** Reads on to the closing brace. Returns the error, with a place for the object's offset. */
  private static String readObject(Matcher token, int maxLength, int maxDepth) {
    int start = token.start();
    int braces = 0;
    int brackets = 0;
    do {
      if (token.end() - start > maxLength) {
        return ".* at byte %d is longer.*";
      }
      braces += token.group().equals("{") ? 1 : token.group().equals("}") ? -1 : 0;
      brackets +=
          token.group().equals("[") ? 1 : token.group().equals("]") && brackets > 0 ? -1 : 0;
      if (braces + brackets > maxDepth) {
        return ".* at byte %d is nested deeper.*";
      }
    } while (braces > 0 && token.find());
    return braces == 0 ? null : "The stream ended inside the JSON object at byte %d";
  }
}
