package dev.weir.tests.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weir.function.Procedure;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Gives each fuzz target some seeded input, so that every build holds it to its oracle. */
class FuzzersTest {
  private static final int RUNS = 500;

  @Test
  void lines() throws Exception {
    feed(LinesFuzzer::fuzzerTestOneInput, "\n\n\r\0\0ab\u00C3\u00A9\u00FF\u00FE\u00D8\u00DC");
  }

  @Test
  void delimiter() throws Exception {
    feed(DelimiterFuzzer::fuzzerTestOneInput, "\0\1\2\u00FF");
  }

  @Test
  void lengthField() throws Exception {
    feed(LengthFieldFuzzer::fuzzerTestOneInput, "\0\0\0\0\0\1\2\7\u00FF");
  }

  @Test
  void json() throws Exception {
    feed(JsonFuzzer::fuzzerTestOneInput, "{{{{}}}}[[],\"\\ ");
  }

  @Test
  void compression() throws Exception {
    feed(CompressionFuzzer::fuzzerTestOneInput, "\0\1\3abc");
  }

  private static void feed(Procedure<byte[]> target, String alphabet) throws Exception {
    Random random = new Random(1);
    byte[] letters = alphabet.getBytes(ISO_8859_1);
    for (int run = 0; run < RUNS; run++) {
      byte[] input = new byte[Input.CHOICES + random.nextInt(60)];
      random.nextBytes(input);
      for (int i = run % 2 == 0 ? Input.CHOICES : 2; i < input.length; i++) {
        input[i] = letters[random.nextInt(letters.length)];
      }
      target.apply(input);
    }
  }
}
