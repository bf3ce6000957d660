package dev.weir.bench.io;

import dev.weir.remote.Codecs;
import java.nio.ByteBuffer;

/** What the remote rows send: a number and some filler, 100 bytes in all. */
public record Payload(long number, @SuppressWarnings("ArrayRecordComponent") byte[] filler) {
  static final int BYTES = 100;

  static final Codecs CODECS =
      Codecs.builtIn()
          .with(
              "payload",
              Payload.class,
              (payload, out) -> out.writeBytes(payload.toBytes()),
              in -> readFrom(ByteBuffer.wrap(in.readBytes())));

  private static final byte[] FILLER = new byte[BYTES - Long.BYTES];

  static Payload of(long number) {
    return new Payload(number, FILLER);
  }

  void writeTo(ByteBuffer out) {
    out.putLong(number).put(filler);
  }

  byte[] toBytes() {
    ByteBuffer out = ByteBuffer.allocate(BYTES);
    writeTo(out);
    return out.array();
  }

  static Payload readFrom(ByteBuffer in) {
    long number = in.getLong();
    byte[] filler = new byte[BYTES - Long.BYTES];
    in.get(filler);
    return new Payload(number, filler);
  }
}
