package dev.weir.cookbook;

import dev.weir.ByteString;
import dev.weir.NotUsed;
import dev.weir.io.Text;
import dev.weir.stream.Flow;
import java.io.IOException;
import java.util.Objects;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

final class JsonLines {
  private static final JsonMapper JSON = JsonMapper.builder().build();

  static <T> Flow<ByteString, T, NotUsed> read(Class<T> type) {
    return Text.lines()
        .zipWithIndex()
        .filter(line -> !line.first().isBlank())
        .map(line -> parse(line.first(), line.second() + 1, type));
  }

  static <T> Flow<T, ByteString, NotUsed> write(Class<T> type) {
    return Flow.of(type).map(value -> ByteString.fromString(JSON.writeValueAsString(value) + "\n"));
  }

  private static <T> T parse(String line, long number, Class<T> type) throws IOException {
    try {
      return Objects.requireNonNull(
          JSON.readValue(line, type), () -> "Line " + number + " is null");
    } catch (JacksonException failure) {
      throw new IOException("Line " + number + ": " + failure.getOriginalMessage(), failure);
    }
  }

  private JsonLines() {}
}
