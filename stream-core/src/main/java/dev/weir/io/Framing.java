package dev.weir.io;

import dev.weir.ByteString;
import dev.weir.FramingException;
import dev.weir.NotUsed;
import dev.weir.function.Function2;
import dev.weir.graph.ActorAttributes;
import dev.weir.graph.Supervision;
import dev.weir.internal.operators.io.DelimiterParser;
import dev.weir.internal.operators.io.LengthFieldParser;
import dev.weir.internal.util.Arguments;
import dev.weir.stream.BidiFlow;
import dev.weir.stream.Flow;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * Cuts bytes into frames, however they are cut into chunks.
 *
 * <p>Each flow <b>emits</b> when a frame is whole, and <b>backpressures</b> until the frames of a
 * chunk are out. It <b>completes</b> after upstream and the last frame, and <b>cancels</b> with
 * downstream. It fails with a {@link FramingException} as soon as a frame is known to be too long,
 * and if the stream ends inside one. It holds one chunk and one frame, and <b>discards</b> what is
 * left of them as one {@code ByteString}. <b>Supervision</b> cannot apply: after a bad frame,
 * nobody knows where the next one begins.
 */
public final class Framing {
  private Framing() {}

  /**
   * As {@link #delimiter(ByteString, int, FramingTruncation)}; the last frame needs a delimiter.
   */
  public static Flow<ByteString, ByteString, NotUsed> delimiter(
      ByteString delimiter, int maximumFrameLength) {
    return delimiter(delimiter, maximumFrameLength, FramingTruncation.DISALLOW);
  }

  /** Frames that each end with {@code delimiter}, which is neither emitted nor counted. */
  public static Flow<ByteString, ByteString, NotUsed> delimiter(
      ByteString delimiter, int maximumFrameLength, FramingTruncation truncation) {
    if (Arguments.notNull(delimiter, "delimiter").isEmpty()) {
      throw new IllegalArgumentException("delimiter must not be empty");
    }
    Arguments.positive(maximumFrameLength, "maximumFrameLength");
    boolean allow = Arguments.notNull(truncation, "truncation") == FramingTruncation.ALLOW;
    return Parsing.flow(
        "delimiter", () -> new DelimiterParser(delimiter, maximumFrameLength, allow));
  }

  /** As {@link #lengthField(int, int, int, ByteOrder)}, little-endian. */
  public static Flow<ByteString, ByteString, NotUsed> lengthField(
      int fieldLength, int fieldOffset, int maximumFrameLength) {
    return lengthField(fieldLength, fieldOffset, maximumFrameLength, ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * Frames of {@code fieldOffset} bytes, an unsigned number of {@code fieldLength} (1 to 4) bytes,
   * and as many bytes as that number says. All three parts are emitted and counted.
   */
  public static Flow<ByteString, ByteString, NotUsed> lengthField(
      int fieldLength, int fieldOffset, int maximumFrameLength, ByteOrder byteOrder) {
    return byLength(fieldLength, fieldOffset, maximumFrameLength, byteOrder, null);
  }

  /**
   * As {@link #lengthField(int, int, int, ByteOrder)}, but {@code computeFrameSize} gives the size
   * of the whole frame, from the bytes before the field and the number in it.
   */
  public static Flow<ByteString, ByteString, NotUsed> lengthField(
      int fieldLength,
      int fieldOffset,
      int maximumFrameLength,
      ByteOrder byteOrder,
      Function2<byte[], Integer, Integer> computeFrameSize) {
    Arguments.notNull(computeFrameSize, "computeFrameSize");
    return byLength(fieldLength, fieldOffset, maximumFrameLength, byteOrder, computeFrameSize);
  }

  /**
   * Sends each message behind its length, in four big-endian bytes, and takes the length off what
   * comes back. A message that is too long fails the stream in either direction; one that is being
   * sent is discarded.
   */
  public static BidiFlow<ByteString, ByteString, ByteString, ByteString, NotUsed>
      simpleFramingProtocol(int maximumMessageLength) {
    Arguments.positive(maximumMessageLength, "maximumMessageLength");
    int maximumFrameLength =
        (int) Math.min((long) maximumMessageLength + Integer.BYTES, Integer.MAX_VALUE);
    return BidiFlow.fromFlows(
        Flow.of(ByteString.class)
            .map(message -> withLength(message, maximumMessageLength))
            .withAttributes(
                ActorAttributes.withSupervisionStrategy(Supervision.getStoppingDecider())),
        lengthField(Integer.BYTES, 0, maximumFrameLength, ByteOrder.BIG_ENDIAN)
            .map(frame -> frame.drop(Integer.BYTES)));
  }

  private static ByteString withLength(ByteString message, int maximumMessageLength) {
    if (message.size() > maximumMessageLength) {
      throw new FramingException(
          "A message of "
              + message.size()
              + " bytes is longer than maximumMessageLength ("
              + maximumMessageLength
              + ")");
    }
    return ByteString.createBuilder()
        .putInt(message.size(), ByteOrder.BIG_ENDIAN)
        .append(message)
        .result();
  }

  private static Flow<ByteString, ByteString, NotUsed> byLength(
      int fieldLength,
      int fieldOffset,
      int maximumFrameLength,
      ByteOrder byteOrder,
      @Nullable Function2<byte[], Integer, Integer> computeFrameSize) {
    if (fieldLength < 1 || fieldLength > Integer.BYTES) {
      throw new IllegalArgumentException(
          "fieldLength must be between 1 and 4, but is " + fieldLength);
    }
    Arguments.notNegative(fieldOffset, "fieldOffset");
    long header = (long) fieldOffset + fieldLength;
    if (maximumFrameLength < header) {
      throw new IllegalArgumentException(
          "maximumFrameLength must cover the header ("
              + header
              + "), but is "
              + maximumFrameLength);
    }
    Arguments.notNull(byteOrder, "byteOrder");
    return Parsing.flow(
        "lengthField",
        () ->
            new LengthFieldParser(
                fieldLength, fieldOffset, maximumFrameLength, byteOrder, computeFrameSize));
  }
}
