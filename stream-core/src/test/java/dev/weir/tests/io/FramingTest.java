package dev.weir.tests.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.ByteString;
import dev.weir.FramingException;
import dev.weir.NotUsed;
import dev.weir.io.Framing;
import dev.weir.io.FramingTruncation;
import dev.weir.io.JsonFraming;
import dev.weir.stream.Flow;
import dev.weir.stream.Source;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FramingTest extends ByteStreamTest {
  private static Flow<ByteString, String, ?> text(Flow<ByteString, ByteString, NotUsed> frames) {
    return frames.map(ByteString::utf8String);
  }

  @Test
  void aDelimiterThatOverlapsItselfCutsAsStringSplitDoes() {
    explore(
        100,
        run -> {
          ByteString input = randomBytes(run.random().nextInt(60), 2).concat(bytes("end"));
          ByteString delimiter = randomBytes(1 + run.random().nextInt(4), 2);
          assertThat(parsed(input, text(Framing.delimiter(delimiter, 99, FramingTruncation.ALLOW))))
              .containsExactly(input.utf8String().split(delimiter.utf8String(), -1));
          inAnyChunks(input, Framing.delimiter(delimiter, 1 + run.random().nextInt(8)));
        });
  }

  @Test
  void theLimitDoesNotCountTheDelimiterAndFailsAtOnce() {
    var upToTwo = text(Framing.delimiter(bytes("\r\n"), 2));
    assertThat(parsed(bytes("ab\r\n\r\n"), upToTwo)).containsExactly("ab", "");
    for (String tooLong : List.of("abc", "x".repeat(20), "abc\r\n")) {
      assertThat(earlyFailure(bytes(tooLong), upToTwo))
          .isInstanceOf(FramingException.class)
          .hasMessageContaining("maximumFrameLength (2 bytes)");
    }
  }

  @Test
  void aTruncatedFrameFailsAndIsDiscarded() {
    var outcome = outcome(Source.single(bytes("a;bc")).via(text(Framing.delimiter(bytes(";"), 9))));
    assertThat(outcome.elements()).containsExactly("a");
    assertThat(outcome.failure()).contains("truncated frame: 2 bytes");
    assertThat(discarded).containsExactly(bytes("bc"));
  }

  @Test
  void lengthFieldsOfEveryWidthAndOrder() {
    explore(
        40,
        run -> {
          int width = 1 + run.random().nextInt(4);
          int offset = run.random().nextInt(3);
          ByteOrder order =
              run.random().nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
          List<ByteString> frames =
              IntStream.of(0, 255, 1, width == 1 ? 7 : 300)
                  .mapToObj(
                      size ->
                          ByteString.createBuilder()
                              .append(randomBytes(offset, 256))
                              .putLongPart(size, width, order)
                              .append(randomBytes(size, 256))
                              .result())
                  .toList();
          var framing = Framing.lengthField(width, offset, 400, order);
          assertThat(parsed(joined(frames), framing)).isEqualTo(frames);
          assertThat(inAnyChunks(joined(frames).init(), framing).failure()).contains("truncated");
        });
  }

  @Test
  void aBadLengthFailsWithItsHeader() {
    assertThat(earlyFailure(ByteString.fromInts(3), Framing.lengthField(1, 0, 3)))
        .hasMessage("A frame of 4 bytes is longer than maximumFrameLength (3)");
    assertThat(earlyFailure(ByteString.fromInts(-1, -1, -1, -1), Framing.lengthField(4, 0, 99)))
        .hasMessageContaining("4294967299 bytes");
    assertThat(
            earlyFailure(
                bytes("ab"), Framing.lengthField(1, 1, 9, ByteOrder.BIG_ENDIAN, (before, n) -> 0)))
        .hasMessageContaining("shorter than its header");
  }

  @Test
  void aFunctionCanComputeTheFrameSize() {
    var framing = Framing.lengthField(1, 1, 9, ByteOrder.BIG_ENDIAN, (before, n) -> before[0] * n);
    assertThat(parsed(ByteString.fromInts(2, 2, 8, 9, 1, 2), framing))
        .containsExactly(ByteString.fromInts(2, 2, 8, 9), ByteString.fromInts(1, 2));
  }

  @Test
  void theSimpleProtocolCarriesMessagesUpToItsLimit() {
    List<ByteString> wire = new ArrayList<>();
    var echo =
        Framing.simpleFramingProtocol(2)
            .join(Flow.of(ByteString.class).filter(wire::add).flatMapConcat(this::cut));
    assertThat(run(Source.from(List.of(bytes("ab"), bytes(""))).via(echo)))
        .containsExactly(bytes("ab"), bytes(""));
    assertThat(joined(wire)).isEqualTo(ByteString.fromInts(0, 0, 0, 2, 'a', 'b', 0, 0, 0, 0));
    assertThat(failureOf(Source.single(bytes("abc")).via(echo).withAttributes(RESUME)))
        .hasMessage("A message of 3 bytes is longer than maximumMessageLength (2)");
  }

  @Test
  void jsonObjectsStandInArraysOrOneAfterAnother() {
    List<String> objects = List.of("{}", "{\"a\":[{\"é\":\"}\\\"]\"}]}", "{\"b\":\"\\\\\"}");
    var scanner = text(JsonFraming.objectScanner(99));
    assertThat(parsed(bytes(String.join("", objects)), scanner)).isEqualTo(objects);
    assertThat(parsed(bytes("\uFEFF[ " + String.join(",\r\n\t", objects) + "]\n"), scanner))
        .isEqualTo(objects);
    assertThat(parsed(bytes("[]"), scanner)).isEmpty();
  }

  @Test
  void badJsonIsNamedWithItsPlace() {
    var scanner = JsonFraming.objectScanner(8, 3);
    assertThat(parsed(bytes("[{\"a\":[]}]"), scanner)).hasSize(1);
    assertThat(earlyFailure(bytes(" {\"a\":1234"), scanner))
        .hasMessage("The JSON object at byte 1 is longer than maximumObjectLength (8)");
    assertThat(earlyFailure(bytes("[{\"\":[["), scanner)).hasMessageContaining("maximumDepth (3)");
    assertThat(earlyFailure(bytes("[{},1"), scanner))
        .hasMessage("Expected a JSON object at byte 4, but found '1'");
    assertThat(inAnyChunks(bytes("{} {\"a"), scanner).failure())
        .contains("inside the JSON object at byte 3");
    assertThat(inAnyChunks(bytes("[{},"), scanner).failure()).contains("inside a JSON array");
  }

  @Test
  void badArgumentsAreRefusedByName() {
    assertThatThrownBy(() -> Framing.delimiter(bytes(""), 1)).hasMessageStartingWith("delimiter");
    assertThatThrownBy(() -> Framing.lengthField(5, 0, 9)).hasMessageStartingWith("fieldLength");
    assertThatThrownBy(() -> Framing.lengthField(2, 2, 3))
        .hasMessageStartingWith("maximumFrameLength");
    assertThatThrownBy(() -> JsonFraming.objectScanner(0))
        .hasMessageStartingWith("maximumObjectLength");
  }
}
