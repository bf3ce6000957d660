package dev.weir.remote;

import dev.weir.runtime.ActorRef;

/** Takes the fields of a message, in a codec. Do not keep it beyond the call. */
public interface MessageWriter {
  /** Writes one byte, 0 or 1. */
  void writeBoolean(boolean value);

  /** Writes four bytes. */
  void writeInt(int value);

  /** Writes eight bytes. */
  void writeLong(long value);

  /** Writes eight bytes. */
  void writeDouble(double value);

  /** Writes the text as UTF-8, after its length. Half a surrogate pair is refused. */
  void writeString(String value);

  /** Writes the bytes, after their number. */
  void writeBytes(byte[] value);

  /** Writes a ref, local or not, so that it works on the node that reads it. */
  void writeRef(ActorRef<?> ref);

  /** Writes a value with the codec that is registered for it. Messages nest up to 64 deep. */
  void writeMessage(Object message);
}
