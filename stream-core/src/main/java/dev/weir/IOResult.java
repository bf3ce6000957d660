package dev.weir;

/**
 * The outcome of reading or writing that went well. A failure is an {@link
 * IOOperationIncompleteException} instead.
 *
 * @param count how many bytes were read or written
 */
public record IOResult(long count) {
  /** The same as the constructor. */
  public static IOResult createSuccessful(long count) {
    return new IOResult(count);
  }

  /** The same as {@link #count}. */
  public long getCount() {
    return count;
  }
}
