package dev.weir;

import dev.weir.internal.util.Arguments;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sequence of up to {@code Integer.MAX_VALUE} bytes. Joining and slicing share the
 * bytes and take logarithmic time, so a slice keeps its whole array alive until it is {@linkplain
 * #compact compacted}. The methods that cut never throw: they keep their bounds within the string.
 */
public abstract sealed class ByteString implements Iterable<Byte> permits ByteSlice, ByteRope {
  private static final int SHOWN_BYTES = 100;

  ByteString() {}

  /** The string of no bytes. */
  public static ByteString emptyByteString() {
    return ByteSlice.EMPTY;
  }

  /** A copy of {@code array}. */
  public static ByteString fromArray(byte[] array) {
    return fromArrayUnsafe(Arguments.notNull(array, "array").clone());
  }

  /** A copy of {@code length} bytes of {@code array}, which must all be there. */
  public static ByteString fromArray(byte[] array, int offset, int length) {
    return fromArrayUnsafe(fromArrayUnsafe(array, offset, length).toArray());
  }

  /** Wraps {@code array} without a copy. Nobody may change the array afterwards. */
  public static ByteString fromArrayUnsafe(byte[] array) {
    return new ByteSlice(Arguments.notNull(array, "array"), 0, array.length);
  }

  /** As {@link #fromArrayUnsafe(byte[])}, for {@code length} bytes, which must all be there. */
  public static ByteString fromArrayUnsafe(byte[] array, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, Arguments.notNull(array, "array").length);
    return new ByteSlice(array, offset, length);
  }

  /** The text in UTF-8. */
  public static ByteString fromString(String text) {
    return fromString(text, StandardCharsets.UTF_8);
  }

  /** The text in this charset. A character that the charset lacks becomes its replacement. */
  public static ByteString fromString(String text, Charset charset) {
    Arguments.notNull(charset, "charset");
    return fromArrayUnsafe(Arguments.notNull(text, "text").getBytes(charset));
  }

  /** As {@link #fromString(String, Charset)}, with the charset's name. */
  public static ByteString fromString(String text, String charset) {
    return fromString(text, Charset.forName(Arguments.notNull(charset, "charset")));
  }

  /** The lowest byte of each number. */
  public static ByteString fromInts(int... values) {
    byte[] array = new byte[Arguments.notNull(values, "values").length];
    for (int i = 0; i < array.length; i++) {
      array[i] = (byte) values[i];
    }
    return fromArrayUnsafe(array);
  }

  /** A copy of what remains in {@code buffer}, whose position moves to its limit. */
  public static ByteString fromByteBuffer(ByteBuffer buffer) {
    byte[] array = new byte[Arguments.notNull(buffer, "buffer").remaining()];
    buffer.get(array);
    return fromArrayUnsafe(array);
  }

  /** An empty builder. */
  public static ByteStringBuilder createBuilder() {
    return new ByteStringBuilder();
  }

  /** The number of bytes. */
  public abstract int size();

  /** The same as {@link #size}. */
  public final int length() {
    return size();
  }

  /** Whether it has no bytes. */
  public final boolean isEmpty() {
    return size() == 0;
  }

  /** Whether it has any bytes. */
  public final boolean nonEmpty() {
    return !isEmpty();
  }

  /** The byte at {@code index}. */
  public final byte apply(int index) {
    return byteAt(Objects.checkIndex(index, size()));
  }

  /** The first byte. Throws {@link NoSuchElementException} if there is none. */
  public final byte head() {
    return end(0);
  }

  /** The last byte. Throws {@link NoSuchElementException} if there is none. */
  public final byte last() {
    return end(size() - 1);
  }

  private byte end(int index) {
    if (isEmpty()) {
      throw new NoSuchElementException("The ByteString is empty");
    }
    return byteAt(index);
  }

  /** These bytes and then those of {@code other}. */
  public final ByteString concat(ByteString other) {
    long total = (long) size() + Arguments.notNull(other, "other").size();
    if (total > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "A ByteString holds at most " + Integer.MAX_VALUE + " bytes, but this needs " + total);
    }
    if (other.isEmpty()) {
      return this;
    }
    return isEmpty() ? other : ByteRope.join(this, other);
  }

  /** The bytes from {@code from} up to but not including {@code until}. */
  public final ByteString slice(int from, int until) {
    int start = Math.max(from, 0);
    int end = Math.min(until, size());
    if (start >= end) {
      return emptyByteString();
    }
    return end - start == size() ? this : cut(start, end);
  }

  /** The first {@code n} bytes, or all if there are fewer. */
  public final ByteString take(int n) {
    return slice(0, n);
  }

  /** The last {@code n} bytes, or all if there are fewer. */
  public final ByteString takeRight(int n) {
    return drop(size() - Math.max(n, 0));
  }

  /** All but the first {@code n} bytes. */
  public final ByteString drop(int n) {
    return slice(n, size());
  }

  /** All but the last {@code n} bytes. */
  public final ByteString dropRight(int n) {
    return take(size() - Math.max(n, 0));
  }

  /** All but the first byte. */
  public final ByteString tail() {
    return drop(1);
  }

  /** All but the last byte. */
  public final ByteString init() {
    return dropRight(1);
  }

  /** The first index of {@code value}, or -1. */
  public final int indexOf(byte value) {
    return indexOf(value, 0);
  }

  /** The first index of {@code value} at or after {@code from}, or -1. */
  public final int indexOf(byte value, int from) {
    return from >= size() ? -1 : find(value, Math.max(from, 0));
  }

  /** The first index at which all of {@code part} stands, or -1. */
  public final int indexOfSlice(ByteString part) {
    return indexOfSlice(part, 0);
  }

  /** The first index at or after {@code from} at which all of {@code part} stands, or -1. */
  public final int indexOfSlice(ByteString part, int from) {
    if (Arguments.notNull(part, "part").isEmpty()) {
      return from > size() ? -1 : Math.max(from, 0);
    }
    int index = indexOf(part.head(), from);
    while (index >= 0 && !drop(index).startsWith(part)) {
      index = indexOf(part.head(), index + 1);
    }
    return index;
  }

  /** Whether its first bytes are those of {@code prefix}. */
  public final boolean startsWith(ByteString prefix) {
    return take(Arguments.notNull(prefix, "prefix").size()).equals(prefix);
  }

  /** Whether its last bytes are those of {@code suffix}. */
  public final boolean endsWith(ByteString suffix) {
    return takeRight(Arguments.notNull(suffix, "suffix").size()).equals(suffix);
  }

  /** Whether the bytes fill exactly one array. */
  public abstract boolean isCompact();

  /** The same bytes in one array that holds nothing else. */
  public final ByteString compact() {
    return isCompact() ? this : fromArrayUnsafe(toArray());
  }

  /** The bytes in a new array. */
  public final byte[] toArray() {
    byte[] array = new byte[size()];
    copyToBuffer(ByteBuffer.wrap(array));
    return array;
  }

  /** The bytes, with no copy if this string {@link #isCompact}. Nobody may change the array. */
  public final byte[] toArrayUnsafe() {
    return isCompact() ? flat().array : toArray();
  }

  /** Puts as many bytes into {@code buffer} as fit, and returns their number. */
  public final int copyToBuffer(ByteBuffer buffer) {
    ByteString fitting = take(Arguments.notNull(buffer, "buffer").remaining());
    fitting.forEachSlice(slice -> buffer.put(slice.array, slice.offset, slice.size()));
    return fitting.size();
  }

  /** The bytes in a new, writable buffer. */
  public final ByteBuffer toByteBuffer() {
    return ByteBuffer.wrap(toArray());
  }

  /** The bytes in a read-only buffer, with no copy if they lie in one array. */
  public final ByteBuffer asByteBuffer() {
    return flat().buffer().slice().asReadOnlyBuffer();
  }

  /** The bytes in read-only buffers, with no copy. */
  public final Iterable<ByteBuffer> getByteBuffers() {
    List<ByteBuffer> buffers = new ArrayList<>();
    forEachSlice(slice -> buffers.add(slice.asByteBuffer()));
    return buffers;
  }

  /** A stream of a copy of the bytes. */
  public final InputStream asInputStream() {
    return new ByteArrayInputStream(toArray()); // Its transferTo hands out the array.
  }

  /** The bytes read as UTF-8, with U+FFFD for what is malformed. */
  public final String utf8String() {
    return decodeString(StandardCharsets.UTF_8);
  }

  /** The bytes read as text, with U+FFFD for what is malformed. */
  public final String decodeString(Charset charset) {
    ByteSlice flat = flat();
    return new String(flat.array, flat.offset, size(), Arguments.notNull(charset, "charset"));
  }

  /** As {@link #decodeString(Charset)}. */
  public final String decodeString(String charset) {
    return decodeString(Charset.forName(Arguments.notNull(charset, "charset")));
  }

  /** These bytes in Base64, with the basic alphabet, padding and no line breaks. */
  public final ByteString encodeBase64() {
    return fromArrayUnsafe(Base64.getEncoder().encode(toArrayUnsafe()));
  }

  /** Throws {@link IllegalArgumentException} if the bytes are not Base64. */
  public final ByteString decodeBase64() {
    return fromArrayUnsafe(Base64.getDecoder().decode(toArrayUnsafe()));
  }

  @Override
  public final Iterator<Byte> iterator() {
    return IntStream.range(0, size()).mapToObj(this::byteAt).iterator();
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof ByteString bytes
        && bytes.size() == size()
        && flat().buffer().equals(bytes.flat().buffer());
  }

  @Override
  public final int hashCode() {
    return Arrays.hashCode(toArrayUnsafe());
  }

  /** The first hundred bytes, as numbers. */
  @Override
  public final String toString() {
    int hidden = size() - SHOWN_BYTES;
    StringJoiner text =
        new StringJoiner(", ", "ByteString(", hidden > 0 ? ") and " + hidden + " more" : ")");
    take(SHOWN_BYTES).forEach(value -> text.add(value.toString()));
    return text.toString();
  }

  // The callers of these have checked the bounds.

  abstract byte byteAt(int index);

  abstract ByteString cut(int from, int until);

  abstract int find(byte value, int from);

  abstract void forEachSlice(Consumer<ByteSlice> action);

  /** The same bytes in one array. */
  abstract ByteSlice flat();

  /** The height of the tree: 0 for a slice. */
  abstract int height();
}
