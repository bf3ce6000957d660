package dev.weir.actors.delivery;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;

/** Turns messages into the bytes that are stored, and back. Any thread may call. */
public interface Codec<A> {
  /** The bytes to store, from which {@link #decode} must be able to make the message again. */
  byte[] encode(A message) throws Exception;

  /** Must go on reading whatever an earlier release of the application stored. */
  A decode(byte[] bytes) throws Exception;

  /** Text as UTF-8. Refuses what is malformed, where replacing it would change the message. */
  static Codec<String> utf8() {
    return new Codec<>() {
      @Override
      public byte[] encode(String message) throws IOException {
        ByteBuffer encoded = StandardCharsets.UTF_8.newEncoder().encode(CharBuffer.wrap(message));
        byte[] bytes = new byte[encoded.remaining()];
        encoded.get(bytes);
        return bytes;
      }

      @Override
      public String decode(byte[] bytes) throws IOException {
        return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      }
    };
  }
}
