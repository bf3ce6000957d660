package dev.weir.cookbook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.ByteString;
import dev.weir.stream.Source;
import dev.weir.tests.support.StreamTest;
import java.util.List;
import org.junit.jupiter.api.Test;

class JsonLinesTest extends StreamTest {
  record Note(int id, String text) {}

  private static final List<Note> NOTES = List.of(new Note(1, "two\nlines"), new Note(2, "Grüße"));
  private static final String FIRST = "{\"id\":1,\"text\":\"two\\nlines\"}";
  private static final String SECOND = "{\"id\":2,\"text\":\"Grüße\"}";

  private static Source<Note, ?> readByteByByte(String text) {
    ByteString bytes = ByteString.fromString(text);
    return Source.range(0, bytes.size() - 1)
        .map(i -> bytes.slice(i, i + 1))
        .via(JsonLines.read(Note.class));
  }

  @Test
  void writesALineForEachValue() {
    assertThat(run(Source.from(NOTES).via(JsonLines.write(Note.class)).map(ByteString::utf8String)))
        .containsExactly(FIRST + "\n", SECOND + "\n");
  }

  @Test
  void readsAFileAsPeopleSaveIt() {
    assertThat(run(readByteByByte(FIRST + "\n" + SECOND + "\n"))).isEqualTo(NOTES);
    assertThat(run(readByteByByte("\uFEFF" + FIRST + " \r\n\r\n" + SECOND))).isEqualTo(NOTES);
  }

  @Test
  void aBadLineIsNamed() {
    for (String bad : List.of("{\"id\":", "[1]", "null", SECOND + SECOND)) {
      assertThat(failureOf(readByteByByte(FIRST + "\n\n" + bad + "\n")))
          .hasMessageStartingWith("Line 3");
    }
  }
}
