package dev.weir.tests.faults;

import dev.weir.ByteString;
import dev.weir.NotUsed;
import dev.weir.io.Compression;
import dev.weir.io.Framing;
import dev.weir.io.FramingTruncation;
import dev.weir.io.JsonFraming;
import dev.weir.io.StreamConverters;
import dev.weir.io.Text;
import dev.weir.stream.Flow;
import java.util.stream.Collectors;

/** Bytes are no tokens, so these rows check the endings and the output. */
final class ByteRows extends Rows {
  ByteRows() {
    super("Bytes and text");
    flow("Text", (f, r) -> chunks(f, r).via(Text.lines()));
    flow(
        "Framing",
        (f, r) ->
            chunks(f, r)
                .via(Framing.delimiter(ByteString.fromString("\n"), 80, FramingTruncation.ALLOW)));
    flow("JsonFraming", (f, r) -> chunks(f, r).via(JsonFraming.objectScanner(80)));
    flow(
        "Compression",
        (f, r) ->
            chunks(f, r)
                .via(Compression.gzip())
                .via(Compression.gzipDecompress(8))
                .map(ByteString::size)
                .fold(0, Integer::sum));
    sink(
        "StreamConverters",
        r ->
            StreamConverters.<Token, Integer>javaCollector(
                () -> r.call(Collectors.summingInt(r::use))));
    without("it needs real files, and FileIOTest makes those fail", "FileIO");
  }

  private static Flow<Token, ByteString, NotUsed> chunks(
      Flow<Token, Token, NotUsed> flow, Run run) {
    return flow.map(token -> ByteString.fromString("{\"id\":\n" + run.take(token) + "}"));
  }
}
