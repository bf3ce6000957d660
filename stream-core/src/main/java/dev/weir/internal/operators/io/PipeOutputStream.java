package dev.weir.internal.operators.io;

import dev.weir.ByteString;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;

/** Makes each write a chunk in a {@link Pipe}. Any thread may call. */
public final class PipeOutputStream extends OutputStream {
  private final Pipe<ByteString> pipe;
  private final Duration timeout;

  public PipeOutputStream(Pipe<ByteString> pipe, Duration timeout) {
    this.pipe = pipe;
    this.timeout = timeout;
  }

  @Override
  public void write(int value) throws IOException {
    pipe.put(ByteString.fromInts(value), timeout);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    ByteString chunk = ByteString.fromArray(bytes, offset, length);
    if (chunk.nonEmpty()) {
      pipe.put(chunk, timeout);
    }
  }

  @Override
  public void close() {
    pipe.closeWriter(null);
    pipe.wakeStep();
  }
}
