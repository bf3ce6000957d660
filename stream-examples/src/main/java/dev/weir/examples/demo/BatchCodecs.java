package dev.weir.examples.demo;

import dev.weir.examples.demo.SpreadParser.Batch;
import dev.weir.examples.demo.SpreadParser.Parsed;
import dev.weir.remote.Codecs;
import dev.weir.remote.MessageReader;
import dev.weir.remote.MessageWriter;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** How batches of lines, and their answers, travel between the nodes. */
final class BatchCodecs {
  static final Codecs ALL =
      Codecs.builtIn()
          .with(
              "batch",
              Batch.class,
              (batch, out) -> {
                out.writeLong(batch.id());
                writeList(batch.lines(), out, out::writeString);
                out.writeRef(batch.replyTo());
              },
              in -> new Batch(in.readLong(), readList(in, in::readString), in.readRef()))
          .with(
              "parsed",
              Parsed.class,
              (parsed, out) -> {
                out.writeLong(parsed.id());
                out.writeInt(parsed.node());
                writeList(parsed.requests(), out, request -> writeRequest(request, out));
              },
              in -> new Parsed(in.readLong(), in.readInt(), readList(in, () -> readRequest(in))));

  private BatchCodecs() {}

  private static <T> void writeList(List<T> list, MessageWriter out, Consumer<T> write) {
    out.writeInt(list.size());
    list.forEach(write);
  }

  private static <T> List<T> readList(MessageReader in, Supplier<T> read) {
    List<T> list = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      list.add(read.get());
    }
    return list;
  }

  /** A path goes as chars: one that was cut short may end in half a pair, which UTF-8 lacks. */
  private static void writeRequest(Optional<Request> line, MessageWriter out) {
    out.writeBoolean(line.isPresent());
    line.ifPresent(
        request -> {
          ByteBuffer path = ByteBuffer.allocate(2 * request.path().length());
          path.asCharBuffer().put(request.path());
          out.writeBytes(path.array());
          out.writeInt(request.status());
          out.writeLong(request.bytes());
        });
  }

  private static Optional<Request> readRequest(MessageReader in) {
    if (!in.readBoolean()) {
      return Optional.empty();
    }
    String path = ByteBuffer.wrap(in.readBytes()).asCharBuffer().toString();
    return Optional.of(new Request(path, in.readInt(), in.readLong()));
  }
}
