package dev.weir.tests.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.ByteString;
import dev.weir.io.Text;
import dev.weir.io.Text.Malformed;
import dev.weir.stream.Source;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class TextTest extends ByteStreamTest {
  private static final List<String> PIECES =
      List.of("a", "a longer piece", "é", "日本", "😀", "\uFFFD", "\u0A0A", "\r", "\n", "\r\n");

  @Test
  void takesEachKindOfEnding() {
    assertThat(parsed(bytes("a\nb\r\n\n\r\nc\rd\r\r\nlast"), Text.lines()))
        .containsExactly("a", "b", "", "", "c\rd\r", "last");
    assertThat(parsed(bytes("a\n"), Text.lines())).containsExactly("a");
    assertThat(parsed(bytes(""), Text.lines())).isEmpty();
    assertThat(parsed(bytes("\uFEFF"), Text.lines())).isEmpty();
    assertThat(discarded).isEmpty();
  }

  @Test
  void aByteOrderMarkOverridesTheCharsetAndOnlyTheFirstIsLeftOut() {
    for (String saved : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      ByteString file = ByteString.fromString("\uFEFFé😀\r\n\uFEFFb", saved);
      assertThat(parsed(file, Text.lines())).containsExactly("é😀", "\uFEFFb");
      assertThat(parsed(file, Text.lines(ISO_8859_1))).containsExactly("é😀", "\uFEFFb");
    }
    assertThat(parsed(ByteString.fromInts(0xEF, 0xBB), Text.lines(ISO_8859_1)))
        .containsExactly("ï»");
  }

  @Test
  void randomTextInANamedCharsetGivesItsLines() {
    List<String> names =
        List.of(
            "UTF-8",
            "US-ASCII",
            "ISO-8859-1",
            "UTF-16",
            "UTF-16LE",
            "windows-1252",
            "Shift_JIS",
            "ISO-2022-JP",
            "GB18030");
    explore(
        90,
        run -> {
          Charset charset = Charset.forName(names.get((int) (run.seed() % names.size())));
          String text =
              run.random()
                  .ints(
                      run.seed() < names.size() ? 9000 : run.random().nextInt(60), 0, PIECES.size())
                  .mapToObj(PIECES::get)
                  .filter(piece -> charset.newEncoder().canEncode(piece))
                  .collect(Collectors.joining());
          List<String> expected = new ArrayList<>(List.of(text.split("\r?\n", -1)));
          if (expected.get(expected.size() - 1).isEmpty()) {
            expected.remove(expected.size() - 1);
          }
          assertThat(parsed(ByteString.fromString(text, charset), Text.lines(charset)))
              .isEqualTo(expected);
        });
  }

  @Test
  void randomBytesGiveTheSameLinesAndFailureInAnyChunks() {
    int[] telling = {
      'a', 'a', '\n', '\n', '\r', 0, 0xC3, 0xA9, 0xEF, 0xBB, 0xBF, 0xFF, 0xFE, 0xD8, 0xDC
    };
    List<Charset> charsets = List.of(UTF_8, UTF_16LE, US_ASCII, Charset.forName("Shift_JIS"));
    explore(
        300,
        run -> {
          RandomGenerator random = run.random();
          int[] values =
              random.ints(random.nextInt(30), 0, telling.length).map(i -> telling[i]).toArray();
          Malformed malformed = random.nextBoolean() ? Malformed.FAIL : Malformed.REPLACE;
          inAnyChunks(
              ByteString.fromInts(values),
              Text.lines(charsets.get(random.nextInt(4)), malformed, 1 + random.nextInt(30)));
        });
  }

  @Test
  void malformedBytesFailWithTheirLineOrAreReplaced() {
    ByteString file = bytes("a\nb").concat(ByteString.fromInts(0xC3, '\n', 'c'));
    assertThat(inAnyChunks(file, Text.lines()))
        .isEqualTo(
            new Outcome<>(List.of("a"), "dev.weir.FramingException: Line 2 is not valid UTF-8"));
    assertThat(parsed(file, Text.lines(UTF_8, Malformed.REPLACE)))
        .containsExactly("a", "b\uFFFD", "c");
    assertThat(inAnyChunks(file, Text.lines(US_ASCII)).failure())
        .endsWith("Line 2 is not valid US-ASCII");
  }

  @Test
  void aCharacterThatTheEndCutsShortIsMalformed() {
    ByteString file = ByteString.fromString("a\nb\ncd", UTF_16).init();
    assertThat(inAnyChunks(file, Text.lines()).failure()).endsWith("Line 3 is not valid UTF-16BE");
    assertThat(parsed(file, Text.lines(UTF_8, Malformed.REPLACE)))
        .containsExactly("a", "b", "c\uFFFD");
  }

  @Test
  void halfACharacterIsMalformedThoughItsDecoderLetsItThrough() {
    Map<String, List<ByteString>> halves =
        Map.of(
            "UTF-32BE",
            List.of(ByteString.fromInts(0, 0, 0xD8, 0), ByteString.fromInts(0, 0, 0xDC, 0)),
            "CESU-8",
            List.of(ByteString.fromInts(0xED, 0xA0, 0x80), ByteString.fromInts(0xED, 0xB0, 0x80)));
    halves.forEach(
        (name, both) -> {
          Charset charset = Charset.forName(name);
          for (ByteString half : both) {
            for (String rest : List.of("", "c")) {
              ByteString file =
                  ByteString.fromString("a\nb", charset)
                      .concat(half)
                      .concat(ByteString.fromString(rest, charset));
              assertThat(inAnyChunks(file, Text.lines(charset)))
                  .isEqualTo(
                      new Outcome<>(
                          List.of("a"), "dev.weir.FramingException: Line 2 is not valid " + name));
              assertThat(parsed(file, Text.lines(charset, Malformed.REPLACE)))
                  .containsExactly("a", "b\uFFFD" + rest);
            }
          }
        });
  }

  @Test
  void theLimitDoesNotCountTheEndingAndFailsAtOnce() {
    var upToThree = Text.lines(UTF_8, Malformed.FAIL, 3);
    assertThat(parsed(bytes("abc\r\nabc\nabc"), upToThree)).containsExactly("abc", "abc", "abc");
    assertThat(earlyFailure(bytes("a\nabcd"), upToThree))
        .hasMessage("Line 2 is longer than maxLineBytes (3)");
    assertThat(earlyFailure(bytes("x".repeat((1 << 20) + 1)), Text.lines()))
        .hasMessageContaining("1048576");
  }

  @Test
  void waitsForDemandAndCompletesWithoutIt() {
    var sink = probe(Source.single(bytes("a\nb\nc")).via(Text.lines()));
    sink.requestNext("a").expectNoMessage(Duration.ofSeconds(1));
    sink.request(2).expectNext("b", "c").expectComplete();
  }

  @Test
  void discardsTheBytesThatItHasNotEmitted() {
    assertThat(run(Source.single(bytes("a\nb\nc")).via(Text.lines()).take(1))).containsExactly("a");
    assertThat(discarded).containsExactly(bytes("b\nc"));
    assertThat(log.messages()).isEmpty();
  }
}
