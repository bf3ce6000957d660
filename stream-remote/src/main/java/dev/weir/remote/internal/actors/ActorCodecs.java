package dev.weir.remote.internal.actors;

import dev.weir.actors.internal.Format;
import dev.weir.actors.internal.Formats;
import dev.weir.remote.internal.Codec;
import dev.weir.remote.internal.CodecTable;
import dev.weir.remote.internal.Decoder;
import dev.weir.remote.internal.Encoder;

/** The codecs for the messages of topics and of delivery's controllers. */
public final class ActorCodecs {
  private ActorCodecs() {}

  public static void addTo(CodecTable codecs) {
    Formats.all().forEach(format -> codecs.add(codecOf(format)));
  }

  private static <M> Codec<M> codecOf(Format<M> format) {
    return new Codec<>(
        format.name(),
        format.type(),
        (message, out) -> format.encoder().encode(message, (Encoder) out),
        in -> format.decoder().decode((Decoder) in));
  }
}
