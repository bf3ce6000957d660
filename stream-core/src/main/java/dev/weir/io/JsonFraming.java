package dev.weir.io;

import dev.weir.ByteString;
import dev.weir.FramingException;
import dev.weir.NotUsed;
import dev.weir.internal.operators.io.JsonObjectParser;
import dev.weir.internal.util.Arguments;
import dev.weir.stream.Flow;

/** Cuts UTF-8 JSON into its outermost objects. */
public final class JsonFraming {
  private static final int DEFAULT_MAXIMUM_DEPTH = 1000;

  private JsonFraming() {}

  /** As {@link #objectScanner(int, int)}, for JSON that is nested up to 1,000 deep. */
  public static Flow<ByteString, ByteString, NotUsed> objectScanner(int maximumObjectLength) {
    return objectScanner(maximumObjectLength, DEFAULT_MAXIMUM_DEPTH);
  }

  /**
   * Finds objects that stand one after another or in arrays, after an optional byte-order mark.
   * What is inside an object is left for a JSON parser to check.
   *
   * <p>Behaves as the flows of {@link Framing} do. A {@link FramingException} names the byte at
   * which something other than an object stands, a limit is passed, or an object or array is left
   * open.
   */
  public static Flow<ByteString, ByteString, NotUsed> objectScanner(
      int maximumObjectLength, int maximumDepth) {
    Arguments.positive(maximumObjectLength, "maximumObjectLength");
    Arguments.positive(maximumDepth, "maximumDepth");
    return Parsing.flow(
        "objectScanner", () -> new JsonObjectParser(maximumObjectLength, maximumDepth));
  }
}
