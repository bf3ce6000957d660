package dev.weir.internal.operators.io;

import dev.weir.ByteString;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/** Deflates bytes into bounded chunks. */
public final class Compressor implements Parser<ByteString> {
  static final int LARGEST_CHUNK = 64 * 1024;

  private final Deflater deflater;
  private final boolean autoFlush;
  private final @Nullable GzipTrailer trailer;
  private final ChunkBuffer output = new ChunkBuffer(LARGEST_CHUNK);

  /** Goes out with the first chunk. */
  private ByteString header;

  private byte[] input = ByteWindow.NO_BYTES;
  private long fed;

  /** Whether the deflater may have more to give for the input that it has. */
  private boolean busy;

  public Compressor(Envelope envelope, int level, boolean autoFlush) {
    boolean gzip = envelope == Envelope.GZIP;
    this.deflater = new Deflater(level, envelope != Envelope.ZLIB);
    this.autoFlush = autoFlush;
    this.trailer = gzip ? new GzipTrailer() : null;
    this.header = gzip ? GzipHeader.PLAIN : ByteString.emptyByteString();
  }

  @Override
  public void feed(ByteString bytes) {
    input = bytes.toArrayUnsafe();
    fed += input.length;
    busy = input.length > 0;
    deflater.setInput(input);
    if (trailer != null) {
      trailer.update(input);
    }
  }

  @Override
  public @Nullable ByteString poll(boolean last) {
    while (!isDrained(last)) {
      if (!busy) {
        deflater.finish();
      }
      byte[] array = output.array();
      int room = array.length - header.size() - GzipTrailer.SIZE;
      int flush = busy && autoFlush ? Deflater.SYNC_FLUSH : Deflater.NO_FLUSH;
      int count = deflater.deflate(array, 0, room, flush);
      busy = busy && (count == room || !deflater.needsInput());
      ByteString chunk = output.take(count);
      if (trailer != null && deflater.finished()) {
        chunk = chunk.concat(trailer.bytes());
      }
      if (chunk.nonEmpty()) {
        chunk = header.concat(chunk);
        header = ByteString.emptyByteString();
        return chunk;
      }
    }
    return null;
  }

  @Override
  public boolean isDrained(boolean last) {
    return last ? deflater.finished() : !busy;
  }

  @Override
  public ByteString unused() {
    return ByteString.fromArrayUnsafe(input).takeRight((int) (fed - deflater.getBytesRead()));
  }

  @Override
  public void close() {
    deflater.end();
  }
}
