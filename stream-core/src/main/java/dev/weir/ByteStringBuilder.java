package dev.weir;

import dev.weir.internal.util.Arguments;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.ByteOrder;

/** Puts a {@link ByteString} together from bytes and numbers. For one thread at a time. */
public final class ByteStringBuilder {
  private final ByteArrayOutputStream recent = new ByteArrayOutputStream();
  private ByteString earlier = ByteString.emptyByteString();

  /** An empty builder. */
  public ByteStringBuilder() {}

  /** Adds {@code bytes} without copying them. */
  public ByteStringBuilder append(ByteString bytes) {
    earlier = result().concat(Arguments.notNull(bytes, "bytes"));
    return this;
  }

  /** Adds one byte. */
  public ByteStringBuilder putByte(byte value) {
    recent.write(value);
    return this;
  }

  /** Adds a copy of the array. */
  public ByteStringBuilder putBytes(byte[] array) {
    recent.writeBytes(Arguments.notNull(array, "array"));
    return this;
  }

  /** Adds a copy of {@code length} bytes of the array, from {@code offset} on. */
  public ByteStringBuilder putBytes(byte[] array, int offset, int length) {
    recent.write(Arguments.notNull(array, "array"), offset, length);
    return this;
  }

  /** Adds the low 16 bits of {@code value}, as two bytes. */
  public ByteStringBuilder putShort(int value, ByteOrder order) {
    return putLongPart(value, Short.BYTES, order);
  }

  /** Adds the four bytes of {@code value}. */
  public ByteStringBuilder putInt(int value, ByteOrder order) {
    return putLongPart(value, Integer.BYTES, order);
  }

  /** Adds the eight bytes of {@code value}. */
  public ByteStringBuilder putLong(long value, ByteOrder order) {
    return putLongPart(value, Long.BYTES, order);
  }

  /** Adds the four bytes of {@code value} in IEEE 754 form. */
  public ByteStringBuilder putFloat(float value, ByteOrder order) {
    return putInt(Float.floatToRawIntBits(value), order);
  }

  /** Adds the eight bytes of {@code value} in IEEE 754 form. */
  public ByteStringBuilder putDouble(double value, ByteOrder order) {
    return putLong(Double.doubleToRawLongBits(value), order);
  }

  /** Adds the lowest {@code n} bytes of {@code value}. */
  public ByteStringBuilder putLongPart(long value, int n, ByteOrder order) {
    if (n < 0 || n > Long.BYTES) {
      throw new IllegalArgumentException("n must be between 0 and 8, but is " + n);
    }
    boolean bigEndian = Arguments.notNull(order, "order").equals(ByteOrder.BIG_ENDIAN);
    for (int i = 0; i < n; i++) {
      recent.write((int) (value >>> (Byte.SIZE * (bigEndian ? n - 1 - i : i))));
    }
    return this;
  }

  /** A stream whose bytes are added to this builder. */
  public OutputStream asOutputStream() {
    return recent;
  }

  /** How many bytes it holds. */
  public int length() {
    return earlier.size() + recent.size();
  }

  /** Whether it holds no bytes. */
  public boolean isEmpty() {
    return length() == 0;
  }

  /** Empties the builder. Strings that it has given stay as they are. */
  public void clear() {
    earlier = ByteString.emptyByteString();
    recent.reset();
  }

  /** All that has been added so far. The builder can be used further. */
  public ByteString result() {
    earlier = earlier.concat(ByteString.fromArrayUnsafe(recent.toByteArray()));
    recent.reset();
    return earlier;
  }
}
