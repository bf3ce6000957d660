package dev.weir.internal.operators.io;

import dev.weir.ByteString;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Inflates one bounded chunk at a time, so a small input cannot fill the heap. */
public final class Decompressor extends WindowParser {
  private enum State {
    START,
    HEADER,
    BODY,
    TRAILER,
    END
  }

  private final boolean gzip;
  private final Inflater inflater;
  private final ChunkBuffer output;
  private State state = State.START;
  private GzipHeader header = new GzipHeader();
  private GzipTrailer trailer = new GzipTrailer();

  /** Thrown once the bytes before the fault are out. */
  private @Nullable ZipException corruption;

  public Decompressor(Envelope envelope, int maxBytesPerChunk) {
    gzip = envelope == Envelope.GZIP;
    inflater = new Inflater(envelope != Envelope.ZLIB);
    output = new ChunkBuffer(Math.min(maxBytesPerChunk, Compressor.LARGEST_CHUNK));
  }

  @Override
  public @Nullable ByteString poll(boolean last) throws ZipException {
    while (corruption == null) {
      if (state == State.BODY) {
        ByteString plain = inflate();
        if (plain.nonEmpty()) {
          return plain;
        }
      }
      if (corruption == null && !advance()) {
        if (last && !isBetweenMembers()) {
          throw new ZipException("The compressed data is truncated");
        }
        return null;
      }
    }
    throw corruption;
  }

  /** Reads what surrounds the deflated data. False if that takes more bytes. */
  private boolean advance() throws ZipException {
    if (window.size() < (state == State.TRAILER ? GzipTrailer.SIZE : 1)) {
      return false;
    }
    switch (state) {
      case START -> state = gzip ? State.HEADER : State.BODY;
      case HEADER -> {
        if (header.read(window.get(0) & 0xFF)) {
          state = State.BODY;
        }
        window.skip(1);
      }
      case BODY -> {}
      case TRAILER -> {
        if (!window.take(GzipTrailer.SIZE).equals(trailer.bytes())) {
          throw new ZipException("The gzip data is corrupt: its checksum or length does not match");
        }
        state = State.END;
      }
      case END -> readAfterEnd();
    }
    return true;
  }

  private void readAfterEnd() throws ZipException {
    if (gzip && window.get(0) == 0) {
      window.skip(1); // Archivers and tapes pad a file with zeros.
    } else if (gzip && window.get(0) == GzipHeader.PLAIN.head()) {
      header = new GzipHeader();
      trailer = new GzipTrailer();
      inflater.reset();
      state = State.HEADER;
    } else {
      throw new ZipException("Other bytes follow the end of the compressed data");
    }
  }

  private ByteString inflate() {
    long before = inflater.getBytesWritten();
    inflater.setInput(window.array, window.start, window.size());
    try {
      inflater.inflate(output.array());
    } catch (DataFormatException failure) {
      corruption = new ZipException("The compressed data is corrupt: " + failure.getMessage());
    }
    window.start = window.end - inflater.getRemaining();
    if (inflater.needsDictionary()) {
      corruption = new ZipException("The compressed data needs a preset dictionary");
    }
    if (inflater.finished()) {
      state = gzip ? State.TRAILER : State.END;
    }
    ByteString plain = output.take((int) (inflater.getBytesWritten() - before));
    if (gzip) {
      trailer.update(plain.toArrayUnsafe());
    }
    return plain;
  }

  private boolean isBetweenMembers() {
    return state == State.START || state == State.END;
  }

  @Override
  public boolean isDrained(boolean last) {
    return window.isEmpty() && isBetweenMembers();
  }

  @Override
  public void close() {
    inflater.end();
  }
}
