package dev.weir.remote.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.remote.MessageReader;
import dev.weir.runtime.ActorPath;
import dev.weir.runtime.ActorRef;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Reads bytes from another node, and throws {@link Malformed} for what makes no sense. It checks
 * each length against the bytes that are there before it allocates. One thread at a time may use
 * it.
 */
public final class Decoder implements MessageReader {
  private final Endpoint endpoint;
  private final byte[] bytes;
  private int position;
  private int end;
  private int depth;

  public Decoder(Endpoint endpoint, byte[] bytes, int offset, int length) {
    this.endpoint = endpoint;
    this.bytes = bytes;
    this.position = offset;
    this.end = offset + length;
  }

  public Endpoint endpoint() {
    return endpoint;
  }

  public int remaining() {
    return end - position;
  }

  private int take(int count) {
    if (count < 0 || count > remaining()) {
      throw new Malformed("a field is longer than the bytes that are left");
    }
    position += count;
    return position - count;
  }

  /** A decoder for the next {@code length} bytes, which this one skips. */
  public Decoder slice(int length) {
    return new Decoder(endpoint, bytes, take(length), length);
  }

  public int readByte() {
    return bytes[take(1)] & 0xff;
  }

  @Override
  public boolean hasMore() {
    return position < end;
  }

  @Override
  public boolean readBoolean() {
    int value = readByte();
    if (value > 1) {
      throw new Malformed("a boolean is neither 0 nor 1");
    }
    return value == 1;
  }

  @Override
  public int readInt() {
    return (int) Envelope.INT.get(bytes, take(4));
  }

  @Override
  public long readLong() {
    return (long) Envelope.LONG.get(bytes, take(8));
  }

  @Override
  public double readDouble() {
    return Double.longBitsToDouble(readLong());
  }

  @Override
  public String readString() {
    int length = readInt();
    return new String(bytes, take(length), length, UTF_8);
  }

  @Override
  public byte[] readBytes() {
    int from = take(readInt());
    return Arrays.copyOfRange(bytes, from, position);
  }

  @Override
  public <T> ActorRef<T> readRef() {
    long node = readLong();
    long id = readLong();
    long incarnation = readLong();
    String address = readString();
    List<String> names = new ArrayList<>();
    for (int left = readInt(); left > 0; left--) {
      names.add(readString());
    }
    ActorPath path;
    try {
      path = new ActorPath(address, names);
    } catch (IllegalArgumentException invalid) {
      throw new Malformed("a ref has an invalid path", invalid);
    }
    return endpoint.refs().resolve(new RefAddress(node, path, incarnation, id));
  }

  @Override
  public <T> T readMessage(Class<T> type) {
    int start = position;
    String name = readString();
    int from = take(readInt());
    int after = position;
    Codec<?> codec = endpoint.codecs().named(name);
    if (codec == null) {
      throw new Malformed("no codec is registered under the name '" + Log.tame(name) + "'");
    }
    int most = endpoint.limits().maxMessageSize();
    if (after - start > most) {
      throw new Malformed("a '" + name + "' is over the limit of " + most + " bytes");
    }
    if (depth == Envelope.DEEPEST) {
      throw new Malformed("messages are nested more than " + depth + " deep");
    }
    int outerEnd = end;
    position = from;
    end = after;
    depth++;
    Object message;
    try {
      message = codec.reader().apply(this);
    } catch (Malformed malformed) {
      throw depth > 1 ? malformed : new Malformed(malformed.getMessage() + ", in a '" + name + "'");
    } catch (Exception | AssertionError | LinkageError | StackOverflowError failure) {
      throw new Malformed("the codec '" + name + "' threw " + failure, failure);
    } finally {
      depth--;
      position = after;
      end = outerEnd;
    }
    if (!type.isInstance(message)) {
      throw new Malformed("the codec '" + name + "' gave no " + type.getName());
    }
    return type.cast(message);
  }
}
