package dev.weir.actors.internal;

import dev.weir.runtime.ActorRef;

/**
 * How one of this module's own messages travels between nodes. The name and the order of the fields
 * are part of the wire format. Any thread may call.
 */
public record Format<M>(String name, Class<M> type, Encoder<M> encoder, Decoder<?> decoder) {
  /** Writes a message. */
  public interface Encoder<M> {
    void encode(M message, Out out);
  }

  /** Reads what the encoder wrote. */
  public interface Decoder<M> {
    M decode(In in);
  }

  /** Takes the fields of a message. */
  public interface Out {
    void writeBoolean(boolean value);

    void writeInt(int value);

    void writeLong(long value);

    void writeString(String value);

    void writeRef(ActorRef<?> ref);

    /** With the codec that the user has registered for it. */
    void writeMessage(Object message);
  }

  /** Gives the fields of a message, or throws if its bytes make no sense. */
  public interface In {
    boolean readBoolean();

    int readInt();

    long readLong();

    String readString();

    <T> ActorRef<T> readRef();

    <T> T readMessage(Class<T> type);
  }
}
