package dev.weir.io;

import dev.weir.ByteString;
import dev.weir.NotUsed;
import dev.weir.internal.operators.io.Compressor;
import dev.weir.internal.operators.io.Decompressor;
import dev.weir.internal.operators.io.Envelope;
import dev.weir.internal.util.Arguments;
import dev.weir.stream.Flow;
import java.util.zip.Deflater;
import java.util.zip.ZipException;

/**
 * Compresses and decompresses gzip and deflate.
 *
 * <p>Each flow <b>emits</b> chunks of 64 KiB at most, made one at a time on demand, and
 * <b>backpressures</b> until it has used up a chunk of input. It <b>completes</b> after upstream
 * and its last chunk, and <b>cancels</b> with downstream. It <b>discards</b> the input that it has
 * not used, as one {@code ByteString}. <b>Supervision</b> does not apply.
 *
 * <p>Decompression fails with a {@link ZipException}, after the bytes before the fault, if its
 * input is corrupt, truncated or followed by something else. No input at all gives no output.
 */
public final class Compression {
  private Compression() {}

  /** As {@link #gzip(int)}, at the default level. */
  public static Flow<ByteString, ByteString, NotUsed> gzip() {
    return gzip(Deflater.DEFAULT_COMPRESSION);
  }

  /** As {@link #gzip(int, boolean)}, flushing after each chunk. */
  public static Flow<ByteString, ByteString, NotUsed> gzip(int level) {
    return gzip(level, true);
  }

  /**
   * Compresses the stream into one gzip member.
   *
   * @param level from 0 to 9, or -1 for the default
   * @param autoFlush whether each chunk can be decompressed as soon as it has passed, which makes
   *     small chunks compress badly
   */
  public static Flow<ByteString, ByteString, NotUsed> gzip(int level, boolean autoFlush) {
    return compress("gzip", Envelope.GZIP, level, autoFlush);
  }

  /** As {@link #deflate(int, boolean)}, at the default level and in the zlib format. */
  public static Flow<ByteString, ByteString, NotUsed> deflate() {
    return deflate(Deflater.DEFAULT_COMPRESSION, false);
  }

  /** As {@link #deflate(int, boolean, boolean)}, flushing after each chunk. */
  public static Flow<ByteString, ByteString, NotUsed> deflate(int level, boolean nowrap) {
    return deflate(level, nowrap, true);
  }

  /** As {@link #gzip(int, boolean)}, in the zlib format or, with {@code nowrap}, as raw deflate. */
  public static Flow<ByteString, ByteString, NotUsed> deflate(
      int level, boolean nowrap, boolean autoFlush) {
    return compress("deflate", nowrap ? Envelope.RAW : Envelope.ZLIB, level, autoFlush);
  }

  /** Decompresses any number of gzip members in a row. Zeros after a member are ignored. */
  public static Flow<ByteString, ByteString, NotUsed> gzipDecompress(int maxBytesPerChunk) {
    return decompress("gzipDecompress", Envelope.GZIP, maxBytesPerChunk);
  }

  /** Decompresses the zlib format. */
  public static Flow<ByteString, ByteString, NotUsed> inflate(int maxBytesPerChunk) {
    return inflate(maxBytesPerChunk, false);
  }

  /** Decompresses the zlib format or, with {@code nowrap}, raw deflate. */
  public static Flow<ByteString, ByteString, NotUsed> inflate(
      int maxBytesPerChunk, boolean nowrap) {
    return decompress("inflate", nowrap ? Envelope.RAW : Envelope.ZLIB, maxBytesPerChunk);
  }

  private static Flow<ByteString, ByteString, NotUsed> compress(
      String operator, Envelope envelope, int level, boolean autoFlush) {
    if (level < Deflater.DEFAULT_COMPRESSION || level > Deflater.BEST_COMPRESSION) {
      throw new IllegalArgumentException("level must be between -1 and 9, but is " + level);
    }
    return Parsing.flow(operator, () -> new Compressor(envelope, level, autoFlush));
  }

  private static Flow<ByteString, ByteString, NotUsed> decompress(
      String operator, Envelope envelope, int maxBytesPerChunk) {
    Arguments.positive(maxBytesPerChunk, "maxBytesPerChunk");
    return Parsing.flow(operator, () -> new Decompressor(envelope, maxBytesPerChunk));
  }
}
