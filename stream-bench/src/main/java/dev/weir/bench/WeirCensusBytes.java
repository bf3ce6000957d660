package dev.weir.bench;

import dev.weir.ByteString;
import dev.weir.NotUsed;
import dev.weir.io.Compression;
import dev.weir.io.Framing;
import dev.weir.io.JsonFraming;
import dev.weir.io.StreamConverters;
import dev.weir.stream.Source;
import java.util.List;
import java.util.stream.Collectors;

/** The census of bytes and text. An element is a line of JSON, and a chunk holds a hundred. */
final class WeirCensusBytes {
  private static final int LINES_PER_CHUNK = 100;
  private static final int LIMIT = 1 << 16;

  private WeirCensusBytes() {}

  static void addTo(WeirCensus c) {
    List<String> lines = c.numbers().mapToObj(n -> "{\"id\":" + n + "}").toList();
    long length = lines.stream().mapToLong(String::length).sum();
    List<ByteString> chunks =
        c.input.stream()
            .filter(from -> from % LINES_PER_CHUNK == 0)
            .map(from -> lines.subList(from, Math.min(c.size, from + LINES_PER_CHUNK)))
            .map(chunk -> ByteString.fromString(String.join("\n", chunk) + "\n"))
            .toList();
    Source<ByteString, NotUsed> bytes = Source.range(0, chunks.size() - 1).map(chunks::get);
    c.row("Text", length, s -> bytes.via(WeirDialect.lines()), String::length);
    c.row(
        "Framing",
        length,
        s -> bytes.via(Framing.delimiter(ByteString.fromString("\n"), LIMIT)),
        frame -> frame.size());
    c.row(
        "JsonFraming",
        length,
        s -> bytes.via(JsonFraming.objectScanner(LIMIT)),
        object -> object.size());
    c.row(
        "Compression",
        length + c.size,
        s -> bytes.via(Compression.gzip()).via(Compression.gzipDecompress(LIMIT)),
        chunk -> chunk.size());
    c.sink(
        "StreamConverters",
        c.total,
        () ->
            StreamConverters.<Integer, Long>javaCollector(
                () -> Collectors.summingLong((Integer n) -> n)));
  }
}
