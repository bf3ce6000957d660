package dev.weir.remote;

import dev.weir.runtime.ActorRef;

/**
 * Gives the fields of a message in the order in which a {@link MessageWriter} took them. Each
 * method throws if the bytes make no sense. Do not keep it beyond the call.
 */
public interface MessageReader {
  /** Reads what {@link MessageWriter#writeBoolean} wrote. */
  boolean readBoolean();

  /** Reads what {@link MessageWriter#writeInt} wrote. */
  int readInt();

  /** Reads what {@link MessageWriter#writeLong} wrote. */
  long readLong();

  /** Reads what {@link MessageWriter#writeDouble} wrote. */
  double readDouble();

  /** Reads what {@link MessageWriter#writeString} wrote. */
  String readString();

  /** Reads what {@link MessageWriter#writeBytes} wrote. */
  byte[] readBytes();

  /** Reads a ref. Nothing checks that its actor takes messages of type {@code T}. */
  <T> ActorRef<T> readRef();

  /** Reads what {@link MessageWriter#writeMessage} wrote, which must be of this type. */
  <T> T readMessage(Class<T> type);

  /**
   * Whether this message has more bytes. A codec that has gained a last field asks this, to read
   * the messages of nodes that do not write it yet. Fields that are left unread are skipped.
   */
  boolean hasMore();
}
