package dev.weir.remote.internal;

import dev.weir.function.Function;
import dev.weir.function.Procedure2;
import dev.weir.remote.MessageReader;
import dev.weir.remote.MessageWriter;

/** How one type travels. The writer is always an {@link Encoder}, the reader a {@link Decoder}. */
public record Codec<T>(
    String name,
    Class<T> type,
    Procedure2<? super T, MessageWriter> writer,
    Function<MessageReader, ?> reader) {

  void write(Object message, MessageWriter out) throws Exception {
    writer.apply(type.cast(message), out);
  }
}
