package dev.weir.internal.operators.io;

import dev.weir.ByteString;
import org.jspecify.annotations.Nullable;

/** Makes elements out of bytes, however those are cut into chunks. {@link Parse} drives it. */
public interface Parser<T> {
  /** Takes the next chunk. Called only when {@link #poll} has nothing to give. */
  void feed(ByteString bytes);

  /**
   * The next element, or null if that takes more bytes.
   *
   * @param last whether no more bytes will come
   */
  @Nullable T poll(boolean last) throws Exception;

  /** Whether {@link #poll} is sure to return null. Lets a stream complete without demand. */
  boolean isDrained(boolean last);

  /** The bytes that were fed and have not gone into an element. */
  ByteString unused();

  /** Called once, after all else. */
  default void close() {}
}
