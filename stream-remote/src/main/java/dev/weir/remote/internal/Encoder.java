package dev.weir.remote.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.actors.internal.Check;
import dev.weir.remote.MessageWriter;
import dev.weir.remote.Undelivered.Cause;
import dev.weir.runtime.ActorRef;
import java.util.Arrays;

/** A growing buffer that codecs write to. One thread at a time may use it. */
public final class Encoder implements MessageWriter {
  private final Endpoint endpoint;
  private byte[] bytes;
  private int size;
  private int depth;

  /** Where the outermost message that is being written must end. */
  private long limit = Long.MAX_VALUE;

  public Encoder(Endpoint endpoint, int capacity) {
    this.endpoint = endpoint;
    this.bytes = new byte[capacity];
  }

  public Endpoint endpoint() {
    return endpoint;
  }

  /** The buffer itself, which a later write may replace. */
  public byte[] array() {
    return bytes;
  }

  public int size() {
    return size;
  }

  /** Forgets what was written after the first {@code newSize} bytes. */
  public void truncate(int newSize) {
    size = newSize;
  }

  /** Returns where the bytes go. Call it before reading {@link #bytes}, which it may replace. */
  private int claim(int count) {
    long end = (long) size + count;
    if (end > limit) {
      int most = endpoint.limits().maxMessageSize();
      throw new Unsendable(Cause.TOO_LARGE, "it is over the limit of " + most + " bytes", null);
    }
    if (end > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.toIntExact(Math.max(end + 64, 2L * bytes.length)));
    }
    int at = size;
    size += count;
    return at;
  }

  public void writeByte(int value) {
    int at = claim(1);
    bytes[at] = (byte) value;
  }

  /** Writes the bytes alone, without their number. */
  public void writeRaw(byte[] source, int offset, int length) {
    int at = claim(length);
    System.arraycopy(source, offset, bytes, at, length);
  }

  @Override
  public void writeBoolean(boolean value) {
    writeByte(value ? 1 : 0);
  }

  @Override
  public void writeInt(int value) {
    setInt(claim(4), value);
  }

  /** Overwrites four bytes that have been written. */
  public void setInt(int at, int value) {
    Envelope.INT.set(bytes, at, value);
  }

  @Override
  public void writeLong(long value) {
    int at = claim(8);
    Envelope.LONG.set(bytes, at, value);
  }

  @Override
  public void writeDouble(double value) {
    writeLong(Double.doubleToRawLongBits(value));
  }

  @Override
  public void writeString(String value) {
    byte[] encoded = Check.notNull(value, "value").getBytes(UTF_8);
    for (int i = 0; i < value.length(); i++) {
      // UTF-8 has no form for half a pair, and would turn it into a question mark.
      if (Character.isSurrogate(value.charAt(i))
          && !Character.isSupplementaryCodePoint(value.codePointAt(i++))) {
        throw new IllegalArgumentException("The text holds half a surrogate pair");
      }
    }
    writeBytes(encoded);
  }

  @Override
  public void writeBytes(byte[] value) {
    writeInt(Check.notNull(value, "value").length);
    writeRaw(value, 0, value.length);
  }

  @Override
  public void writeRef(ActorRef<?> ref) {
    RefAddress address = endpoint.refs().export(Check.notNull(ref, "ref"));
    writeLong(address.node());
    writeLong(address.id());
    writeLong(address.incarnation());
    writeString(address.path().address());
    writeInt(address.path().elements().size());
    for (String name : address.path().elements()) {
      writeString(name);
    }
  }

  /** Throws {@link Unsendable}, and has then written nothing. */
  @Override
  public void writeMessage(Object message) {
    Class<?> type = Check.notNull(message, "message").getClass();
    Codec<?> codec = endpoint.codecs().of(type);
    if (codec == null) {
      throw new Unsendable(
          Cause.NO_CODEC, "no codec is registered for " + type.getTypeName(), null);
    }
    if (depth == Envelope.DEEPEST) {
      throw new Unsendable(Cause.TOO_LARGE, "it is nested more than " + depth + " deep", null);
    }
    int start = size;
    if (depth++ == 0) {
      limit = (long) start + endpoint.limits().maxMessageSize();
    }
    try {
      writeString(codec.name());
      int lengthAt = claim(4);
      codec.write(message, this);
      setInt(lengthAt, size - lengthAt - 4);
    } catch (Exception | AssertionError | LinkageError | StackOverflowError failure) {
      size = start;
      throw failure instanceof Unsendable known
          ? known
          : new Unsendable(
              Cause.CODEC_FAILED, "the codec '" + codec.name() + "' threw " + failure, failure);
    } finally {
      if (--depth == 0) {
        limit = Long.MAX_VALUE;
      }
    }
  }
}
